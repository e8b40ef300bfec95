import { ALPHABETS, type Alphabet } from './alphabets.ts'
import { isAscii, UNSPACED } from './fold.ts'

const WORD = new RegExp(String.raw`([[\p{L}\p{N}\p{M}\u{1F150}-\u{1F189}]--[${UNSPACED}]]+)`, 'v')
/** Only scripts that are kin to Latin can spell a whole word that passes for another's. */
const KINDRED = /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Armenian}\p{sc=Cherokee}\p{sc=Lisu}\p{sc=Coptic}]+$/u
/** Short words resemble one another by chance, as вот and bot do. */
const LONG_ENOUGH_TO_RESEMBLE = 4

/** A doubtful word is all in another script, yet could pass for this one. A telltale one is also no real word. */
type Kind = 'own' | 'foreign' | 'doubtful' | 'telltale' | 'number'

/**
 * The text as a reader of each alphabet would take it.
 *
 * Replacing every look-alike would turn the Russian сор into cop. So letters are replaced only in a word that mixes
 * scripts, or in one that is all look-alikes and stands among words of the script that it imitates.
 */
export function undisguised(text: string): string[] {
  if (isAscii(text) && !/[a-z][01I]|[01][a-z]|[A-Z][01]|[01][A-Z]/.test(text)) return []
  const pieces = text.split(WORD)
  return ALPHABETS.filter(({ own, telltale }) => own.test(text) || telltale?.test(text)).map((alphabet) =>
    readAs(alphabet, pieces),
  )
}

/** Words are at the odd places of `pieces`. */
function readAs(alphabet: Alphabet, pieces: string[]): string {
  const kinds = pieces.map((piece, index) => (index % 2 === 1 ? kindOf(alphabet, piece) : undefined))
  const before = nearestCertain(kinds)
  const after = nearestCertain(kinds.toReversed()).reverse()

  return pieces
    .map((piece, index) => {
      const kind = kinds[index]
      const company = [before[index], after[index]]
      const isSuspect = kind === 'telltale' || (kind === 'doubtful' && company.includes('own'))
      return kind === 'own' || (isSuspect && !company.includes('foreign')) ? respell(alphabet, piece) : piece
    })
    .join('')
}

function kindOf({ own, twin, likeness, telltale }: Alphabet, word: string): Kind {
  if (own.test(word)) return 'own'
  if (/^\p{N}+$/u.test(word)) return 'number'
  if (!KINDRED.test(word)) return 'foreign'
  const letters = [...word]
  if (!letters.every((letter) => twin(letter) ?? likeness(letter))) return 'foreign'
  if (telltale?.test(word)) return 'telltale'
  return letters.length >= LONG_ENOUGH_TO_RESEMBLE || letters.every(twin) ? 'doubtful' : 'foreign'
}

function nearestCertain(kinds: (Kind | undefined)[]): (Kind | undefined)[] {
  let last: Kind | undefined
  return kinds.map((kind) => {
    if (kind === 'own' || kind === 'foreign') last = kind
    return last
  })
}

function respell({ own, twin, likeness }: Alphabet, word: string): string {
  const isLatin = own.test('a')
  if (isLatin && /^[A-Z]?[a-z]+$/.test(word)) return word
  const swap = (letter: string): string | undefined => likeness(letter) ?? twin(letter)
  // The digits of an address or an amount are digits.
  const digits = word.match(/\d/g) ?? []
  const digitsAreLetters = digits.length * 2 <= word.length && digits.every(swap)

  return (isLatin ? word.replace(/(?<=[a-z])I/g, 'І') : word).replace(/./gu, (letter) => {
    if (/\d/.test(letter)) return (digitsAreLetters && swap(letter)) || letter
    return own.test(letter) && (!isLatin || isAscii(letter)) ? letter : (swap(letter) ?? letter)
  })
}
