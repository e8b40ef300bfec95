import { expect, test } from 'vitest'
import { finderOf, refusalOf } from '../posts.fixture.ts'

test('a pattern is a pattern, and sees through what keywords do', () => {
  const find = finderOf({ regex: { patterns: ['fre+ (btc|eth)'] } })
  expect(find('FREEE eth')).toBe('The pattern fre+ (btc|eth) in the text')
  expect(['ｆrее\u200b btc', '\u202ectb eerf', 'free beer', 'fre+ (btc|eth)'].map((text) => !!find(text))).toEqual([
    ...[true, true, false, false],
  ])
})

test('a pattern can ask for what folding removes', () => {
  const find = finderOf({ regex: { patterns: ['(?-i)[A-Z]{8}', '\\x{202e}', 'café'] } })
  expect(['SHOUTING', 'shouting', 'a\u202eb', 'Café', 'cafe'].map((text) => !!find(text))).toEqual([
    ...[true, false, true, true, false],
  ])
})

test('a pattern that would hang a backtracking engine ends', () => {
  expect(
    finderOf({ regex: { patterns: ['^(a+)+$', '(x|xx)*y'] } })(`${'a'.repeat(20_000)}${'x'.repeat(20_000)}!`),
  ).toBeUndefined()
})

test.each([
  ['', 'is empty'],
  ['.*', 'matches where there is no text at all'],
  ['spam|', 'matches where there is no text at all'],
  ['^', 'matches where there is no text at all'],
  ['.', 'would match nearly every message'],
  ['[\\s\\S]+', 'would match nearly every message'],
  ['\\b', 'would match nearly every message'],
  ['\\w{3}', 'would match nearly every message'],
  ['(spam', 'is not valid: missing closing )'],
  ['(a)\\1', 'uses look-around or a back-reference'],
  ['spam(?!my)', 'uses look-around or a back-reference'],
  ['/spam/i', 'is wrapped in slashes'],
  ['a{900}b{900}', 'is too complex'],
])('%j is refused', (pattern, why) => {
  expect(refusalOf({ regex: { patterns: [pattern] } })).toContain(why)
})

test.each(['.{500,}', '/invite/', '\\d{6}'])('%s is taken', (pattern) => {
  expect(refusalOf({ regex: { patterns: [pattern] } })).toBeUndefined()
})
