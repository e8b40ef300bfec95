import { expect, test } from 'vitest'
import { asConversationId } from '../ids.ts'
import { type CommitVerdict, readLog, signVerdict } from './commit-log.ts'
import { logKeyOf } from './log-signer.ts'

const group = asConversationId('11'.repeat(16))
const [ours, theirs] = [new Uint8Array(32).fill(1), new Uint8Array(32).fill(2)]
const unread = { key: undefined, head: undefined }
const first: CommitVerdict = { sequence: 10n, applied: true, before: 'aa', epoch: 1n, authenticator: 'bb' }
const next: CommitVerdict = { sequence: 20n, applied: true, before: 'bb', epoch: 2n, authenticator: 'cc' }
const signed = (verdict: CommitVerdict) => signVerdict(group, verdict, ours)

test('the first properly signed entry fixes the key', () => {
  const unsigned = { entry: signed(first).entry, signature: signVerdict(group, next, theirs).signature }
  const junk = { entry: Uint8Array.of(255), signature: Uint8Array.of(255) }
  const log = [junk, unsigned, signed(first), signVerdict(group, next, theirs)]
  expect(readLog(group, unread, log)).toEqual({ key: logKeyOf(ours), head: first })
})

test.for<[string, Partial<CommitVerdict>, boolean]>([
  ['the next applied commit', {}, true],
  ['a refusal that changes nothing', { applied: false, epoch: 1n, authenticator: 'bb' }, true],
  ['a refusal that moves the epoch', { applied: false }, false],
  ['a second verdict on one commit', { sequence: 10n }, false],
  ['a commit from another branch', { before: 'ff' }, false],
  ['a commit that skips an epoch', { epoch: 3n }, false],
])('%s', ([, change, kept]) => {
  const verdict = { ...next, ...change }
  expect(readLog(group, unread, [signed(first), signed(verdict)]).head).toEqual(kept ? verdict : first)
})

test("another group's entry, and one without a sequence id, do not start a log", () => {
  const log = [signVerdict(asConversationId('22'), first, ours), signed({ ...first, sequence: 0n })]
  expect(readLog(group, unread, log).head).toBeUndefined()
})
