import { expect, test } from 'vitest'
import { asInboxId } from '../ids.ts'
import { decodeAnswer, encodeAnswer, type RepairAnswer } from './answer.ts'
import { type Digest, openDigest, signDigest } from './digest.ts'
import { nextRungAt, peersToAsk } from './ladder.ts'
import { allowanceOf } from './quota.ts'
import { decodeRequest, encodeRequest, fitRequest } from './request.ts'
import { GROUP, Signer } from './signer.fixture.ts'

const hash = (n: number) => n.toString(16).padStart(64, '0')
const times = <T>(length: number, make: (n: number) => T) => Array.from({ length }, (_, n) => make(n))
const { installation } = new Signer()

test('a digest opens only for its signer, and within its limits', () => {
  const sightings = times(300, (n) => ({ hash: hash(n), sequence: 2n ** 40n, epoch: 3, sentAtMs: 1.8e12 }))
  const digest: Digest = {
    group: GROUP,
    epoch: 3n,
    epochAuthenticator: hash(1),
    after: 0n,
    upTo: 9n,
    sightings,
    resendAfter: 0n,
  }
  const reopened = (change: Partial<Digest>) =>
    openDigest(signDigest({ ...digest, ...change }, installation), installation.installationId)

  expect(reopened({})).toEqual(digest)
  expect(openDigest(signDigest(digest, installation), new Signer().installation.installationId)).toBeUndefined()
  expect(reopened({ sightings: [...sightings, ...sightings] })).toBeUndefined()
  expect(reopened({ upTo: 2n ** 63n })).toBeUndefined()
  expect(reopened({ epochAuthenticator: 'ab' })).toBeUndefined()
})

test('a request holds 32 ranges and 100 entries', () => {
  const range = { author: installation.installationId, period: 1, from: 1, to: 2 }
  const wanted = times(200, (n) => ({ hash: hash(n), range: n % 2 ? range : undefined }))
  const fitted = fitRequest(wanted)

  expect([fitted.length, fitted.filter((each) => each.range).length]).toEqual([100, 32])
  expect(decodeRequest(encodeRequest({ group: GROUP, wanted: fitted }))).toEqual({ group: GROUP, wanted: fitted })
  expect(decodeRequest(encodeRequest({ group: GROUP, wanted: wanted.slice(0, 100) }))).toBeUndefined()
  expect(
    decodeRequest(encodeRequest({ group: GROUP, wanted: [{ hash: hash(1), range: { ...range, to: 2 ** 31 } }] })),
  ).toBeUndefined()
})

test('an answer goes oldest first in batches of 16,384 bytes, and a larger message alone', () => {
  const forwards = times(100, (n) => ({
    ciphertext: new Uint8Array(n === 50 ? 40_000 : 700),
    sequence: BigInt(n),
    sentAtMs: 1.8e12,
  }))
  const lacks = times(100, (n) => ({ hash: hash(n), reason: 'before-join' as const }))
  const answer: RepairAnswer = { group: GROUP, forwards, lacks, more: true, retryAfterSeconds: 0 }
  const batches = encodeAnswer(answer)
  const decoded = batches.flatMap((batch) => decodeAnswer(batch) ?? [])

  expect(decoded.flatMap((batch) => batch.forwards.map(({ sequence }) => Number(sequence)))).toEqual(times(100, Number))
  expect(decoded.filter((_, at) => (batches[at]?.length ?? 0) > 16_384).map((batch) => batch.forwards.length)).toEqual([
    1,
  ])
  expect(decoded.filter(({ more }) => more)).toEqual([expect.objectContaining({ lacks })])
  expect(decoded.at(-1)?.more).toBe(true)
})

test('the batch that says there is more holds a message, also when what is lacking needs a batch of its own', () => {
  const forwards = [{ ciphertext: new Uint8Array(13_000), sequence: 1n, sentAtMs: 1.8e12 }]
  const lacks = times(60, (n) => ({ hash: hash(n), reason: 'not-held' as const }))
  const batches = encodeAnswer({ group: GROUP, forwards, lacks, more: true, retryAfterSeconds: 0 })

  expect(batches.map(decodeAnswer)).toMatchObject([
    { forwards: [], lacks, more: false },
    { forwards: [{ sequence: 1n }], lacks: [], more: true },
  ])
})

test('the network is asked first, then the citer, the author and two admins, and all again each hour', () => {
  const [citer, author, ...admins] = times(7, (n) => asInboxId(hash(n)))
  const sources = { citer, author, witnesses: [], admins }
  const askedAt = (ms: number, gap = 1) => peersToAsk(hash(gap), sources, ms)

  expect([0, 5000, 30_000].map((ms) => askedAt(ms))).toEqual([[], [citer], [citer, author]])
  expect(askedAt(120_000)).toHaveLength(4)
  expect(new Set(times(40, (gap) => askedAt(120_000, gap).slice(2)).flat())).toEqual(new Set(admins))
  expect([0, 5000, 30_000, 120_000, 3_600_000].map(nextRungAt)).toEqual([5000, 30_000, 120_000, 3_600_000, 7_200_000])
})

test('an asker gets 6 requests a minute and 500 messages an hour, and a group 5,000', () => {
  const now = 10_000_000
  const served = (count: number, asker: (n: number) => string, agoMs: number, messages: number) =>
    times(count, (n) => ({ asker: asker(n), atMs: now - agoMs, messages }))
  const ada = () => 'ada'

  expect(allowanceOf('ada', served(5, ada, 1000, 0), now)).toEqual({ messages: 100 })
  expect(allowanceOf('ada', served(6, ada, 1000, 0), now)).toEqual({ waitMs: 59_000 })
  expect(allowanceOf('bo', served(6, ada, 1000, 0), now)).toEqual({ messages: 100 })
  expect(allowanceOf('ada', served(5, ada, 600_000, 90), now)).toEqual({ messages: 50 })
  expect(allowanceOf('ada', served(5, ada, 600_000, 100), now)).toEqual({ waitMs: 3_000_000 })
  expect(allowanceOf('ada', served(5, ada, 3_600_000, 100), now)).toEqual({ messages: 100 })
  expect(allowanceOf('ada', served(50, String, 600_000, 100), now)).toEqual({ waitMs: 3_000_000 })
})
