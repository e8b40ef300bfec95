import { deflateSync, gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { utf8 } from '../bytes.ts'
import { DeleteMessageSchema, EncodedContentSchema, ReactionSchema } from '../gen/content_pb.ts'
import { FIELDS } from '../permissions/fields.ts'
import { encode } from '../protobuf.ts'
import { damage, seeded } from '../testing/seeded.ts'
import { decodeContent, MAX_INFLATED_BYTES, signalBody } from './content.ts'
import { disappearsAfterMs } from './disappearing.ts'
import { encodeDelete, encodeSignal, encodeText, withParameter } from './encode-content.ts'

const reference = 'ab'.repeat(32)

function encoded(
  name: string,
  content: Uint8Array,
  { authority = 'xmtp.org', major = 1, compression }: { authority?: string; major?: number; compression?: number } = {},
): Uint8Array {
  const parameters = [{ key: 'reference', value: reference }]
  return encode(EncodedContentSchema, { type: { authority, name, major }, parameters, content, compression })
}

test.for<[string, Uint8Array, object]>([
  ['text', encodeText('héllo'), { type: 'xmtp.org/text:1.0', kind: 'text', text: 'héllo' }],
  ['text that is not UTF-8', encoded('text', Uint8Array.of(0x61, 0xff)), { text: 'a\ufffd' }],
  [
    'deflated markdown',
    encoded('markdown', deflateSync('# Hi'), { compression: 0 }),
    { kind: 'markdown', text: '# Hi' },
  ],
  ['gzipped text', encoded('text', gzipSync('hi'), { compression: 1 }), { text: 'hi' }],
  ['a reply', encoded('reply', encodeText('inner')), { kind: 'reply', text: 'inner', reference }],
  ['a reply in a reply', encoded('reply', encoded('reply', encodeText('deep'))), { kind: 'reply', text: undefined }],
  [
    'a reaction',
    encoded('reaction', encode(ReactionSchema, { reference, content: '👍' }), { major: 2 }),
    { text: '👍', reference },
  ],
  [
    'an old reaction',
    encoded('reaction', utf8(JSON.stringify({ reference: 5, content: '👍' }))),
    { text: '👍', reference: undefined },
  ],
  [
    'a delete',
    encoded('deleteMessage', encode(DeleteMessageSchema, { messageId: reference })),
    { kind: 'delete', reference },
  ],
  ['a leave request', encoded('leave_request', utf8('')), { kind: 'leave-request' }],
  [
    "another authority's type",
    encoded('text', utf8('hi'), { authority: 'example.com' }),
    { kind: 'other', text: undefined },
  ],
])('reads %s', ([, bytes, content]) => {
  expect(decodeContent(bytes)).toMatchObject(content)
})

test('content inflates up to the limit and no further', () => {
  const inflating = (length: number) => decodeContent(encoded('text', gzipSync('a'.repeat(length)), { compression: 1 }))
  expect(inflating(MAX_INFLATED_BYTES)?.text).toHaveLength(MAX_INFLATED_BYTES)
  expect(inflating(MAX_INFLATED_BYTES + 1)).toBeUndefined()
  expect(decodeContent(encoded('text', utf8('hi'), { compression: 7 }))).toBeUndefined()
})

test('damaged content never throws', () => {
  const below = seeded(3)
  const reply = encoded('reply', encoded('text', deflateSync('hello'), { compression: 0 }))
  for (let round = 0; round < 500; round++) expect(() => decodeContent(damage(reply, below))).not.toThrow()
})

test.for<[string, string, number | undefined]>([
  ['1', '5000000000', 5000],
  ['1', '1', 1],
  ['0', '5000000000', undefined],
  ['1', '-5', undefined],
  ['1', '9223372036854775808', undefined],
  ['soon', '5000000000', undefined],
])('disappearing from %s in %s lasts %s ms', ([from, lifetime, ms]) => {
  const attributes = new Map([
    [FIELDS.disappearFrom, from],
    [FIELDS.disappearIn, lifetime],
  ])
  expect(disappearsAfterMs({ attributes })).toBe(ms)
})

test('a deletion names its target', () => {
  expect(decodeContent(encodeDelete(reference))).toMatchObject({ kind: 'delete', reference })
})

test('a signal is read by its name only', () => {
  const signal = decodeContent(encodeSignal('digest', Uint8Array.of(7)))
  expect([...signalBody(signal, 'digest')]).toEqual([7])
  expect(signalBody(signal, 'dig')).toBeUndefined()
})

test('a parameter leaves the text as it is', () => {
  const content = decodeContent(withParameter(encodeText('hi'), 'rider', 'abc'))
  expect(content.text).toBe('hi')
  expect(Object.fromEntries(content.parameters)).toEqual({ encoding: 'UTF-8', rider: 'abc' })
})
