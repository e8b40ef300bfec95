const INVISIBLE = /[[\p{Default_Ignorable_Code_Point}\p{Cf}\p{Cc}]--\s]|\uFEFF/gv
/** Normalising a long pile of marks takes quadratic time. */
const PILED_MARKS = /([\p{M}\uFF9E\uFF9F]{8})[\p{M}\uFF9E\uFF9F]+/gu
/** The Braille blank, and symbols that would turn into letters and join the word beside them. */
const GAPS = /[\u2800™℠№\uFDFA]/gu

/** Marks that decorate a letter. In Indic scripts, Thai and Japanese a mark makes another letter, and stays. */
const ACCENTS = new RegExp(
  [
    /(?<=\p{sc=Latin})\p{M}+/u,
    /[[\p{sc=Inherited}\p{sc=Cyrillic}\p{sc=Arabic}\p{sc=Hebrew}]&&[\p{M}--[\u3099\u309A]]]/v,
    /\u0640/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gv',
)
/** These are letters of their own: мой is not мои. */
const ALL_BUT_WHOLE_LETTERS = /[^йЙўЎїЇ]+/gu

/** What Unicode does not decompose, and the Persian keyboard's forms of two Arabic letters. */
const PLAIN: Record<string, string> = {
  ...{ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ħ: 'h', ı: 'i', ς: 'σ' },
  ...{ '’': "'", '\u06CC': '\u064A', '\u06A9': '\u0643' },
}
const NOT_PLAIN = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'gu')

/** Scripts that put no spaces between words, as the inside of a character class. */
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`

export function isAscii(text: string): boolean {
  return !/\P{ASCII}/u.test(text)
}

/** Without what a reader cannot see, and with full-width, bold and circled letters as ordinary ones. */
export function visible(text: string): string {
  return (
    text
      .toWellFormed()
      .replace(INVISIBLE, '')
      .replace(PILED_MARKS, '$1')
      .replace(GAPS, ' ')
      // The lunate sigma would lose its likeness to c.
      .replace(/[ϲϹ]/gu, 'c')
      .normalize('NFKC')
      .replace(/\s+/gu, ' ')
      .trim()
  )
}

/** Case stays, since it decides what a letter looks like. */
export function unaccented(text: string): string {
  if (isAscii(text)) return text
  return text.replace(ALL_BUT_WHOLE_LETTERS, (run) => run.normalize('NFD').replace(ACCENTS, '').normalize('NFC'))
}

export function caseless(text: string): string {
  return text.toLowerCase().replace(NOT_PLAIN, (letter) => PLAIN[letter] ?? letter)
}

/** The form in which listed words and text are compared. Each letter stays in its script. */
export function fold(text: string): string {
  return caseless(unaccented(visible(text))).trim()
}
