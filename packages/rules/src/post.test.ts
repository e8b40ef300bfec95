import { deflateSync } from 'node:zlib'
import { encodeDelete, encodeLeaveRequest, encodeSignal, encodeText, type MessageId } from '@reeve/engine'
import { expect, test } from 'vitest'
import { type Post, postsOfMessages } from './post.ts'
import { finderOf, ORIGIN } from './posts.fixture.ts'
import { STARTER_SET } from './starter-set.ts'

/** A length-delimited protobuf field. */
function field(number: number, ...parts: (string | Uint8Array)[]): Buffer {
  const value = Buffer.concat(parts.map((part) => Buffer.from(part)))
  const length: number[] = []
  let rest = value.length
  for (; rest > 127; rest >>= 7) length.push((rest & 127) | 128)
  return Buffer.concat([Buffer.of((number << 3) | 2, ...length, rest), value])
}

function content(type: string, body: string | Uint8Array, ...more: Uint8Array[]): Buffer {
  const [authority = '', name = '', major = '1'] = type.split(/[/:]/)
  const typeId = field(1, field(1, authority), field(2, name), Buffer.of(24, Number(major)))
  return Buffer.concat([typeId, field(4, body), ...more])
}

const named = (name: string): Buffer => field(2, field(1, 'filename'), field(2, name))
const postOf = (bytes: Uint8Array): Post | undefined => postsOfMessages([{ ...ORIGIN, content: bytes }])[0]
const find = finderOf({ keywords: { words: ['scam'] } })

test.each([
  ['reply', true, content('xmtp.org/reply', encodeText('sсam'))],
  ['reply', true, content('xmtp.org/reply', content('xmtp.org/reply', content('xmtp.org/markdown', 's*c*am')))],
  ['reaction', false, content('xmtp.org/reaction:2', field(4, 'ｓcam'))],
  ['reaction', false, content('xmtp.org/reaction:1', '{"content":"scam","action":"added"}')],
  ['file name', true, content('xmtp.org/attachment', '', named('big_scam.pdf'))],
  ['file name', true, content('xmtp.org/remoteStaticAttachment', '', named('\u202efdp.macs'))],
  [
    'file name',
    true,
    content(
      'xmtp.org/multiRemoteStaticAttachment',
      Buffer.concat([field(1, field(8, 'a.png')), field(1, field(8, 'scam', Buffer.of(0xff)))]),
    ),
  ],
  ['file name', true, content('xmtp.org/reply', content('xmtp.org/attachment', '', named('scam.png')))],
  ['text', true, content('xmtp.org/text', deflateSync('scam'), Buffer.of(40, 0))],
  ['text', true, content('xmtp.org/walletSendCalls', '{"calls":[{"metadata":{"description":"scam"}}]}')],
  ['text', false, content('coinbase.com/actions', '{"actions":[{"label":"scam"}]}')],
  ['text', false, content('example.org/poll', '', field(3, 'scam'))],
  ['text', false, Buffer.concat([encodeSignal('digest', Buffer.of()), field(3, 'scam')])],
])('a word is found in the %s (%#), deletable: %s', (place, isDeletable, bytes) => {
  expect(find(postOf(bytes))).toBe(`The listed word "scam" in the ${place}`)
  expect(postOf(bytes)?.isDeletable).toBe(isDeletable)
})

test.each([
  ['a receipt', content('xmtp.org/readReceipt', '')],
  ['a delete', encodeDelete('0'.repeat(64) as MessageId)],
  ['a request to leave', encodeLeaveRequest()],
  ['a signal', encodeSignal('digest', Buffer.from('scam'))],
  ['a reaction taken back', content('xmtp.org/reaction:2', Buffer.concat([Buffer.of(24, 2), field(4, 'scam')]))],
  ['noise', Buffer.of(255, 255)],
])('%s is no post', (_what, bytes) => {
  expect(postOf(bytes)).toBeUndefined()
})

test('a phrase is found in a file name that has no spaces', () => {
  const findPhrase = finderOf({ keywords: { words: ['free money'] } })
  expect(findPhrase(postOf(content('xmtp.org/attachment', '', named('get-free_money.pdf'))))).toBeDefined()
})

test('a type is found inside a reply', () => {
  const findFile = finderOf({ contentTypes: { types: ['ATTACHMENT'] } })
  expect(findFile(postOf(content('xmtp.org/reply', content('xmtp.org/attachment', ''))))).toBe('An attachment')
  expect(findFile(postOf(content('xmtp.org/reply', encodeText('hi'))))).toBeUndefined()
})

test('a huge message is read whole, and of a page of them each is read at both ends and counts as oversized', () => {
  const [filler, padding] = ['lorem '.repeat(20_000), '\u200b'.repeat(20_000)]
  const buried = `${filler}scam ${filler}`
  expect(find(postOf(encodeText(buried)))).toBeDefined()

  const texts = [`${filler}scam`, `${padding}scam${padding}`, ...Array<string>(98).fill(buried)]
  const page = postsOfMessages(texts.map((text) => ({ ...ORIGIN, content: encodeText(text) })))
  expect(page.slice(0, 3).map((post) => find(post) !== undefined)).toEqual([true, true, false])
  expect(page[2]?.types).toEqual(['OVERSIZED'])
})

test('the starter set catches a scam, and lets a warning against it pass', () => {
  const finders = STARTER_SET.map(({ trigger }) => finderOf(trigger))
  const matches = (text: string): boolean => finders.some((each) => each(text))
  expect(['Please SEND YOUR SEED PHRASE', 'Never send your seed phrase!', 'gm @ada'].map(matches)).toEqual([
    true,
    false,
    false,
  ])
})
