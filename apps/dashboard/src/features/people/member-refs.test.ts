import { expect, test } from 'vitest'
import { parseMemberRefs } from './member-refs.ts'

const inboxId = 'ab'.repeat(32)
const address = `0x${'cd'.repeat(20)}`

test('a list may be separated by lines, spaces, commas or semicolons, and quoted', () => {
  expect(parseMemberRefs(` "${address}",\r\n${inboxId}; `)).toEqual({ refs: [address, inboxId], problem: undefined })
})

test('the same member in another letter case counts once', () => {
  expect(parseMemberRefs(`${inboxId} ${inboxId.toUpperCase()}`).refs).toEqual([inboxId])
})

test('the first malformed entry is named', () => {
  expect(parseMemberRefs(`${address} ada.eth 0x12`).problem).toContain('“ada.eth”')
})
