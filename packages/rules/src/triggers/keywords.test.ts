import { describe, expect, test } from 'vitest'
import { finderOf, refusalOf, said } from '../posts.fixture.ts'

const finds = (word: string, text: string, match: 'WORD' | 'ANYWHERE' = 'WORD'): boolean =>
  finderOf({ keywords: { words: [word], match } })(text) !== undefined

test.each([
  ['WORD', ['cat']],
  ['PREFIX', ['cat', 'catalog']],
  ['SUFFIX', ['cat', 'bobcat']],
  ['ANYWHERE', ['cat', 'catalog', 'bobcat', 'locate']],
] as const)('%s matches its own places in a word', (match, expected) => {
  const find = finderOf({ keywords: { words: ['cat'], match } })
  expect(['cat', 'catalog', 'bobcat', 'locate', 'dog'].filter((word) => find(`a ${word}!`))).toEqual(expected)
})

test('an allowed phrase excuses only the match inside it', () => {
  const find = finderOf({ keywords: { words: ['scam'], match: 'ANYWHERE', allow: ['Scampi', 'not a scam'] } })
  expect(find('SCAMPI is not  a scam')).toBeUndefined()
  expect(find('scampi is a scam')).toBe('The listed word "scam" in the text')
})

test('a list of 10,000 words finds its last, and takes no more', () => {
  const words = Array.from({ length: 10_000 }, (_, index) => `word${index}x`)
  const find = finderOf({ keywords: { words } })
  expect([find('a WORD9999X'), find('a word10000x')]).toEqual(['The listed word "word9999x" in the text', undefined])
  expect(refusalOf({ keywords: { words: [...words, 'more'] } })).toBe('keywords.words: takes at most 10,000 words')
})

describe('it sees through', () => {
  test.each([
    ['case', 'scam', 'ScAm'],
    ['accents', 'scam', 'şçàm'],
    ['accents in the list', 'crème brûlée', 'CREME BRULEE'],
    ['piled marks', 'scam', `s${'\u0336\u0e49'.repeat(30)}c\u0301am`],
    ['letters with strokes', 'strasse lodz', 'Straße Łódź'],
    ['the Turkish i', 'bitcoin', 'BİTCOİN'],
    ['full-width letters', 'scam', 'ｓｃａｍ'],
    ['mathematical letters', 'scam', '𝐬𝓬𝕒𝚖'],
    ['circled and boxed letters', 'scam', 'ⓢ🅒🅰Ⓜ'],
    ['small capitals', 'scam', 'ꜱᴄᴀᴍ'],
    ['zero-width characters', 'scam', 's\u200bc\u200d\u2060a\ufeff\u00ad\u{e0041}m'],
    ['NUL', 'scam', 'sc\0am'],
    ['a trade mark', 'scam', 'scam™'],
    ['odd spaces', 'free money', 'free\u00a0\n\u2800money'],
    ['an override', 'scam', 'a \u202emacs\u202c!'],
    ['an override that never ends', 'free money', '\u202eyenom eerf'],
    ['nested overrides', 'scam', '\u202em\u202dca\u202cs\u202c'],
    ['an override around the plain word', 'scam', '\u202escam\u202c'],
    ['Cyrillic letters in a word', 'scam', 'sсаm'],
    ['Cyrillic capitals', 'bitcoin', 'ВІТСОIN'],
    ['Greek letters', 'token', 'tοκεn'],
    ['a whole Cyrillic word among English ones', 'cop', 'call a сор now'],
    ['a longer one that only resembles', 'money', 'free мопеу here'],
    ['a Cyrillic word of no language', 'scam', 'ѕсам'],
    ['the same in capitals', 'scam', 'ЅСАМ'],
    ['a lone word that mixes Greek and Cyrillic', 'poker', '\u0440\u03bf\u03ba\u0435\u0433'],
    ['Cherokee', 'scam', 'ᏚᏟᎪᎷ'],
    ['a mixed word among Russian ones', 'scam', 'это же sсаm какой-то'],
    ['a capital I for l', 'paypal', 'PayPaI'],
    ['zeros and ones', 'bitcoin', 'b1tc0in'],
    ['several tricks at once', 'scam', '\u202eｍ\u200bа́сS'],
    ['Latin letters in a Russian word', 'спам', 'это cпaм'],
    ['a Latin word among Russian ones', 'сахар', 'купи caxap сегодня'],
    ['Latin letters in a Greek word', 'απάτη', 'AΠATH'],
    ['ё', 'елка', 'Ёлка'],
    ['the final sigma', 'κακός', 'ΚΑΚΟΣ'],
    ['Arabic vowels and stretching', 'احتيال', 'هذا اِحْتِيـــال واضح'],
    ['Hebrew points', 'הונאה', 'זו הוֹנָאָה'],
    ['half-width kana', 'ギャンブル', 'ｷﾞｬﾝﾌﾞﾙしよう'],
  ])('%s', (_trick, word, text) => {
    expect(finds(word, text)).toBe(true)
  })

  test.each(['s**c**am', 'sc&#97;m', '[sc](https://example.com)am', 'sc<!-- -->am', 's`c`a&shy;m'])(
    'the markdown %s',
    (source) => {
      const find = finderOf({ keywords: { words: ['scam'] } })
      expect([find(said(source, {}, true)), find(source)]).toEqual([expect.any(String), undefined])
    },
  )
})

test.each([
  ['诈骗', '这是诈骗信息'],
  ['空投', '快来领取免费空投吧'],
  ['詐欺', 'これは詐欺です'],
  ['scam', '这是scam吗'],
  ['หลอกลวง', 'นี่คือการหลอกลวงแน่นอน'],
  ['사기', '이건 사기 입니다'],
  ['धोखा', 'यह धोखा है'],
  ['🖕', 'you🖕🏽too'],
])('%s is found as a word in %s', (word, text) => {
  expect(finds(word, text)).toBe(true)
})

describe('ordinary text is left alone', () => {
  test.each([
    ['cop', 'Вынеси сор из избы'],
    ['cop', 'сор'],
    ['poker', 'РОКЕР'],
    ['cop', 'Открой Visual Studio, сор убери'],
    ['bot', 'ВОТ ЭТО ДА'],
    ['bot', 'ok, вот link'],
    ['mope', 'Мы едем на море'],
    ['hi', 'ні'],
    ['kai', 'ΕΣΥ ΚΑΙ ΕΓΩ'],
    ['to', 'Είναι το σπίτι μου'],
    ['сор', 'call a cop now'],
    ['мой', 'это мои книги'],
    ['lo', 'اه hello ها'],
    ['boob', 'send it to 0x52b00b98'],
    ['カス', 'ガス'],
    ['कम', 'काम'],
    ['가', '각'],
  ])('%s is nowhere in %s', (word, text) => {
    expect(finds(word, text, word === 'lo' ? 'WORD' : 'ANYWHERE')).toBe(false)
  })

  test.each([
    ['大麻', '这是个大麻烦'],
    ['バカ', 'バカンスに行きます'],
    ['कम', 'पानी की कमी है'],
    ['спам', 'спамер'],
  ])('%s is no word of %s', (word, text) => {
    expect([finds(word, text), finds(word, text, 'ANYWHERE')]).toEqual([false, true])
  })
})

test.each([
  [[], 'keywords.words: needs at least one word'],
  [['ok', ' '], 'keywords.words.1: is empty or invisible, and would match every message'],
  [['\u200b\u0301'], 'keywords.words.0: is empty or invisible, and would match every message'],
  [['a\0b'], 'keywords.words.0: must not hold control characters'],
  [['\ud800'], 'keywords.words.0: holds a broken Unicode character'],
  [['x'.repeat(61)], `keywords.words.0: "${'x'.repeat(61)}" is over 60 characters long`],
])('the list %j is refused', (words, refusal) => {
  expect(refusalOf({ keywords: { words } })).toBe(refusal)
})
