import unhomoglyph from 'unhomoglyph'

/** How letters from elsewhere pass for the letters of one script. */
export interface Alphabet {
  /** Matches a letter of the script. */
  own: RegExp
  /** The letter that this one cannot be told from. */
  twin(letter: string): string | undefined
  /** The letter that this one resembles, if it has no twin. */
  likeness(letter: string): string | undefined
  /** Matches a word that no language would spell so. */
  telltale?: RegExp
}

function pairs(from: string, to: string): Map<string, string> {
  const targets = [...to]
  return new Map([...from].map((letter, index) => [letter, targets[index] ?? letter]))
}

const A_TO_Z = 'abcdefghijklmnopqrstuvwxyz'
const boxed = (first: number): string => String.fromCodePoint(...Array.from(A_TO_Z, (_, index) => first + index))

const LIKE_LATIN = new Map([
  ...pairs('ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘꞯʀꜱᴛᴜᴠᴡxʏᴢ', A_TO_Z),
  ...pairs(boxed(0x1f150), A_TO_Z),
  ...pairs(boxed(0x1f170), A_TO_Z),
  ...pairs('вгкмнптшьиєяβεηκμτχωςĸ', 'brkmhntwbuerbenkutxwck'),
  ...pairs('0', 'o'),
])
/** Unicode calls these twins of Latin letters, but readers of Russian and Greek would not. */
const MERELY_ALIKE = /[гσγ]/u
/** An upright stroke may stand for i or for l. */
const STROKE = /[1ІΙӀӏǀ]/u

const confusables = new Map<string, string | undefined>()

/** By Unicode's table of confusables, which spells m as rn. */
function latinTwin(letter: string): string | undefined {
  if (!confusables.has(letter)) {
    const twin = unhomoglyph(letter).replace(/\p{M}/gu, '').replace('rn', 'm')
    confusables.set(letter, /^[a-z]$/i.test(twin) ? twin : undefined)
  }
  return confusables.get(letter)
}

function latin(stroke: 'i' | 'l'): Alphabet {
  const lookUp = (letter: string): string | undefined => (STROKE.test(letter) ? stroke : latinTwin(letter))
  return {
    own: /[\p{sc=Latin}\u{1F150}-\u{1F189}]/u,
    twin: (letter) => (MERELY_ALIKE.test(letter) ? undefined : lookUp(letter)),
    likeness: (letter) => LIKE_LATIN.get(letter) ?? lookUp(letter) ?? LIKE_LATIN.get(letter.toLowerCase()),
    telltale: /[ѕԁԛԝӏ\p{sc=Cherokee}\p{sc=Lisu}]|\p{sc=Greek}\p{sc=Cyrillic}|\p{sc=Cyrillic}\p{sc=Greek}/iu,
  }
}

function native(own: RegExp, twins: Map<string, string>, likenesses: Map<string, string>): Alphabet {
  return {
    own,
    twin: (letter) => twins.get(letter) ?? twins.get(latinTwin(letter) ?? ''),
    likeness: (letter) => likenesses.get(letter),
  }
}

export const ALPHABETS: Alphabet[] = [
  latin('i'),
  latin('l'),
  native(
    /\p{sc=Cyrillic}/u,
    pairs('aceiopxyABCEHIKMOPTXYΓΠΦ036', 'асеіорхуАВСЕНІКМОРТХУГПФозб'),
    pairs('kmtunrbκπτ', 'кмтипгькпт'),
  ),
  native(/\p{sc=Greek}/u, pairs('ovABEHIKMNOPTXYZ0', 'ονΑΒΕΗΙΚΜΝΟΡΤΧΥΖο'), pairs('aeiknptuwxy', 'αεικηρτυωχγ')),
]
