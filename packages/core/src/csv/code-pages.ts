/** A word of a text in this code page, if it holds a letter beyond ASCII, looks like this. */
interface Reading {
  encoding: string
  word: RegExp
  /** A text in that language has at least one of these. */
  mark?: RegExp
}

/** A word in one language: ASCII letters with some of its own among them, or one of its own alone. */
function latin(encoding: string, letters: string): Reading {
  return { encoding, word: new RegExp(`^(?:(?=.*[a-z])(?!.*[^a-z]{4})[a-z${letters}]+|[àáåèéíóôúº])$`, 'iu') }
}

const WESTERN = [
  'àâæçéèêëîïôœùûüÿ',
  'äöüßé',
  'áéíñóúüºª',
  'áàâãçéêíóôõúºª',
  'àèéìòùº',
  'åäöæøé',
  'éëïóöüè',
  'áæðéíóöúýþ',
]

/** Tried in turn. A text that passes for two of one rank, with different results, is ambiguous. */
const RANKS: Reading[][] = [
  WESTERN.map((letters) => latin('windows-1252', letters)),
  [
    latin('windows-1252', WESTERN.join('')),
    ...['áčďéěíňóřšťúůýžäôľĺŕ', 'ąćęłńóśźż', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'].map((letters) =>
      latin('windows-1250', letters),
    ),
    latin('windows-1254', 'âçğıİöşü'),
    { encoding: 'windows-1251', word: /^(?:[А-ЯЁІЇЄҐ]?[а-яёіїєґў]*|[А-ЯЁІЇЄҐ]+)$/u, mark: /[аеиоуыя]/u },
    { encoding: 'windows-1253', word: /^(?:[Α-ΩΆ-Ώ]?[α-ρσ-ωά-ίό-ώϊϋ]*[^σ\P{Ll}]|[Α-Ω]+)$/u, mark: /[ά-ίό-ώ]/u },
    { encoding: 'windows-1255', word: /^[אבגדהוזחטיכלמנסעפצקרשת]*[א-יךלםןסעףפץקרשת]$/u, mark: /[א-ת]{3}/u },
    { encoding: 'shift_jis', word: /^[\p{sc=Han}ぁ-ヿa-z]+$/iu, mark: /[ぁ-ヿ]/u },
  ],
]

/** What else than letters people type beyond ASCII. */
const SIGNS = /[\u00a0‘’‚“”„«»–—…•€£¥§©®™°µ·¡¿×№、。「」！？（）\u3000]/gu

/** Nothing in a file names its code page, so it is taken only where just one of them makes words of the bytes. */
export function readCodePage(bytes: Uint8Array): { text: string; encoding: string } | undefined {
  const decode = (encoding: string): string => new TextDecoder(encoding).decode(bytes)
  for (const readings of RANKS) {
    const [encoding, ...others] = [...Map.groupBy(readings, (reading) => reading.encoding)]
      .filter(([each, languages]) => makesWords(decode(each), languages))
      .map(([each]) => each)
    if (!encoding) continue
    const text = decode(encoding)
    return others.every((other) => decode(other) === text) ? { text, encoding } : undefined
  }
  return undefined
}

function makesWords(text: string, languages: Reading[]): boolean {
  const words = new Set(text.replace(SIGNS, ' ').match(/[a-zA-Z\P{ASCII}]+/gu))
  const foreign = [...words].filter((each) => /\P{ASCII}/u.test(each))
  return languages.some(
    ({ word, mark }) => (mark?.test(text) ?? true) && foreign.every((each) => each.length <= 500 && word.test(each)),
  )
}
