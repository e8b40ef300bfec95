import { expect, test } from 'vitest'
import { shortenIds } from './short-ids.ts'

const inboxId = `abcdef${'0'.repeat(54)}1234`
const address = `0xAbCd${'0'.repeat(32)}9876`

test('inbox ids and addresses in a sentence are shortened', () => {
  expect(shortenIds(`Added ${inboxId}, ${address}.`)).toBe('Added abcdef…1234, 0xAbCd…9876.')
})

test('a mistyped id stays whole, so that its fault can be seen', () => {
  expect(shortenIds(`${inboxId}0 is no inbox id.`)).toBe(`${inboxId}0 is no inbox id.`)
})

test('a name goes in as it is written', () => {
  expect(shortenIds(`Added ${inboxId}.`, () => '$& bot')).toBe('Added $& bot.')
})
