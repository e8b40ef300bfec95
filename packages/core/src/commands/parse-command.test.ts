import { expect, test } from 'vitest'
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../durations.ts'
import { findCode, newCode } from './codes.ts'
import { parseCommand } from './parse-command.ts'

const INBOX = 'ab'.repeat(32)
const ADDRESS = `0x${'cd'.repeat(20)}`

test.each([
  ['/ban', { name: 'ban', here: false, reason: '' }],
  [`  /BAN ${INBOX.toUpperCase()} spam`, { member: { inboxId: INBOX }, reason: 'spam' }],
  [`/mute @${ADDRESS} 30m`, { name: 'mute', member: { address: ADDRESS }, durationMs: 30 * MINUTE_MS }],
  [`/ban 2w ${INBOX} here  scam\nlinks`, { durationMs: 14 * DAY_MS, here: true, reason: 'scam links' }],
  ['/mute for 2 hours shouting', { durationMs: 2 * HOUR_MS, reason: 'shouting' }],
  ['/ban 1d 3 warnings ignored', { durationMs: DAY_MS, reason: '3 warnings ignored' }],
  [`/ban ${INBOX} in “Plot holders” spam`, { group: 'Plot holders', reason: 'spam' }],
  ['/ban spam in general', { group: undefined, reason: 'spam in general' }],
  ['/ban a\0b \ud83d', { reason: 'a b \ufffd' }],
  ['/policy', { name: 'policy', changes: [] }],
  ['/policy in Plot holders', { changes: [], group: 'Plot holders' }],
  ['/policy add-admins super admins', { changes: [{ action: 'ADD_ADMIN', option: 'SUPER_ADMIN' }], group: undefined }],
  ['/policy min-version nobody in "Drop in"', { changes: [{ option: 'DENY' }], group: 'Drop in' }],
  ['/report this is spam', { name: 'report' }],
])('%j is understood', (text, command) => {
  expect(parseCommand(text, 'group')).toMatchObject(command)
})

test.each([
  ['/ban 0x1234', /inbox id/],
  [`/ban ${INBOX.slice(1)}`, /inbox id/],
  ['/ban @bo', /inbox id/],
  ['/ban bo.eth', /inbox id/],
  [`/ban ${INBOX} ${ADDRESS}`, /one member/],
  ['/mute 10', /duration/],
  ['/mute 1.5h', /duration/],
  ['/ban 6 months', /duration/],
  ['/mute 0m', /a minute to a year/],
  ['/ban 99999999999999999999d', /a minute to a year/],
  ['/policy colour admins', /add-members/],
  ['/policy name', /who may/],
])('%j is answered with what is wrong, and harms nobody', (text, answer) => {
  expect(parseCommand(text, 'group')).toEqual({ name: 'mistake', answer: expect.stringMatching(answer) })
})

test('talk, paths and other bots’ commands are passed over in a group', () => {
  const texts = ['please /ban him', '/banana', '/help/index.html', '/weather', '/appeal', newCode('JOIN')]
  expect(texts.flatMap((text) => parseCommand(text, 'group') ?? [])).toEqual([])
  expect(parseCommand('/weather', 'dm')).toMatchObject({ name: 'mistake' })
  expect(parseCommand('make-some-cash-fast', 'dm')).toBeUndefined()
})

test('a code is found however it was typed', () => {
  const code = newCode('JOIN')
  expect(parseCommand(`Hello! My code is ${code.toLowerCase()}.`, 'dm')).toEqual({ name: 'join', code })
  expect(findCode('link–oIl2–3456—789a')).toEqual({ kind: 'LINK', code: 'LINK-0112-3456-789A' })
})
