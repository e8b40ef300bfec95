import { expect, test } from 'vitest'
import { finderOf, refusalOf, said } from '../posts.fixture.ts'

const denying = finderOf({
  links: { deny: ['Evil.com', 'https://пример.рф/', '*.zip', '10.0.0.1'], allow: ['help.evil.com'] },
})
const allowing = finderOf({ links: { allow: ['example.org', 'apple.com', 'bücher.de'] } })

test.each([
  'see evil.com.',
  'HTTPS://WWW.EVIL.COM./path',
  '(https://a.b.evil.com:8080/x)',
  'https://example.org@evil.com/',
  'https:\\\\evil.com',
  'https://%65vil.com',
  'https://example.org,https://evil.com',
  'ｅｖｉｌ．ｃｏｍ',
  'https://evil。com',
  'ev\u200bil.com',
  '\u202emoc.live',
  'еvil.com',
  '_evil.com_',
  'link:evil.com',
  'wait...evil.com',
  '请访问evil.com了解',
  '请访问https://evil.com。谢谢',
  'https://xn--e1afmkfd.xn--p1ai',
  'зайди на ПРИМЕР.РФ',
  'https://setup.zip',
  'http://167772161/',
])('%s is denied', (text) => {
  expect(denying(text)).toMatch(/^A link to the denied domain \S+ in the text$/)
})

test.each([
  'notevil.com',
  'evil.com.example.org',
  'https://example.org/evil.com',
  'ada@evil.com',
  'https://help.evil.com',
  'evil. Com on',
])('%s is not denied', (text) => {
  expect(denying(text)).toBeUndefined()
})

test.each([
  '[example.org](https://evil.com)',
  '[x](<https://evil&#46;com>)',
  '[x][1]\n\n[1]: https://evil\\.com',
  'ev**il**.com',
])('the markdown %j is denied', (source) => {
  expect(denying(said(source, {}, true))).toBeDefined()
})

test.each([
  ['https://docs.example.org/a?b=other.com, and xn--bcher-kva.de', false],
  ['**https://example.org**', false],
  ['edit README.md and main.py, e.g. in v1.2.3', false],
  ['write to ada@other.com', false],
  ['other.com', true],
  ['https://main.py', true],
  ['https://example.org.other.com', true],
  ['https://аpple.com', true],
  ['http://[::1]:80/', true],
])('with only an allow list, %s matches: %s', (text, matches) => {
  expect(allowing(text)).toBe(matches ? 'A link to a domain that is not allowed in the text' : undefined)
})

test('a rule must deny something, and list only domains', () => {
  expect(refusalOf({ links: {} })).toBe('links: needs a domain to deny, or denyOthers')
  expect(refusalOf({ links: { deny: ['evil.com/page'] } })).toContain('"evil.com/page" is not a domain')
  expect(refusalOf({ links: { deny: ['*'] } })).toContain('"*" is not a domain')
  expect(finderOf({ links: { denyOthers: true } })('example.org')).toBeDefined()
})
