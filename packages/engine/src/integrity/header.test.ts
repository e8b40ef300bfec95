import { expect, test } from 'vitest'
import { decodeContent } from '../content/content.ts'
import { encodeText, withParameter } from '../content/encode-content.ts'
import { HeaderSchema } from '../gen/integrity_pb.ts'
import { asConversationId } from '../ids.ts'
import { encode } from '../protobuf.ts'
import { damage, seeded } from '../testing/seeded.ts'
import { withHeader } from './header.ts'
import { nextPosition } from './next-position.ts'
import { openRecord } from './record.ts'
import { GROUP, Signer } from './signer.fixture.ts'

const others = (count: number) => Array.from({ length: count }, () => new Signer().sign('other').record)

test('a header leaves the text as it is, and its record holds without the text', () => {
  const ada = new Signer()
  const { content, record } = ada.sign('the password is swordfish')

  expect(decodeContent(content)).toMatchObject({ kind: 'text', text: 'the password is swordfish' })
  expect(ada.check(content)).toMatchObject({ kind: 'signed', record: { hash: record.hash, bytes: record.bytes } })
  expect(openRecord(GROUP, record.bytes)?.hash).toBe(record.hash)
  expect(Buffer.from(record.bytes).includes('swordfish')).toBe(false)
})

test('the same draft in the same position gives the same bytes', () => {
  const ada = new Signer()
  const { content, record } = ada.sign('hello', others(2))
  const draft = { content: encodeText('hello'), idempotencyKey: 'hello', installation: ada.installation }
  expect(withHeader(GROUP, draft, record).content).toEqual(content)
})

test('a header counts for no other sender, group or content', () => {
  const ada = new Signer()
  const { content, record } = ada.sign('hello')
  const elsewhere = asConversationId('ef'.repeat(16))

  expect(new Signer().check(content).kind).toBe('bad')
  expect(ada.check(content, elsewhere).kind).toBe('bad')
  expect(ada.check(withParameter(content, 'reference', 'added later')).kind).toBe('bad')
  expect(openRecord(elsewhere, record.bytes)).toBeUndefined()

  const below = seeded(1)
  for (let round = 0; round < 300; round++) {
    const verdict = ada.check(damage(content, below))
    // Base64 has spare bits, so some damage changes nothing.
    expect(verdict.kind === 'signed' ? verdict.record.hash : record.hash).toBe(record.hash)
    expect(openRecord(GROUP, damage(record.bytes, below))?.hash ?? record.hash).toBe(record.hash)
  }
})

test('a header cites 16 parents at most, its own last first, in under 2 KB', () => {
  const ada = new Signer()
  const [first, heads] = [ada.sign('first').record, others(20)]
  const { content, record } = ada.sign('', heads)

  expect(record.parents.map(({ hash }) => hash)).toEqual([first, ...heads.slice(0, 15)].map(({ hash }) => hash))
  expect(content.length).toBeLessThan(2048)
  expect(ada.check(ada.sign('', [], { seq: 1, parents: heads.slice(0, 17) }).content).kind).toBe('bad')
})

test('a number that does not cite the one before, or an epoch to come, is malformed', () => {
  const ada = new Signer()
  ada.sign('first')
  expect(ada.check(ada.sign('leap', [], { seq: 7 }).content).kind).toBe('bad')
  expect(ada.check(ada.sign('early', [], { epoch: 2 }).content).kind).toBe('bad')
})

test("a later version's header is neither checked nor blamed", () => {
  const header = Buffer.from(encode(HeaderSchema, { version: 2 })).toString('base64')
  expect(new Signer().check(withParameter(encodeText('hi'), 'reeve.integrity', header)).kind).toBe('unknown-version')
})

test('a count begins again on joining again, but never within its own period', () => {
  const last = new Signer().sign('before').record
  expect(nextPosition({ epoch: 9, last, startsAfresh: false, heads: [] })).toMatchObject({ period: 1, seq: 2 })
  expect(nextPosition({ epoch: 9, last, startsAfresh: true, heads: [] })).toMatchObject({ period: 9, seq: 1 })
  expect(nextPosition({ epoch: 1, last, startsAfresh: true, heads: [] })).toMatchObject({ period: 1, seq: 2 })
})
