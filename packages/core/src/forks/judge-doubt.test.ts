import { logKeyOf } from '@reeve/engine'
import { expect, test } from 'vitest'
import { planPublication } from './commit-log-plan.ts'
import { DECISIVE, graceMs, weightOfClaim } from './judge-doubt.ts'

const present = { epoch: 3n, authenticator: 'c' }
const records = [
  { sequence: 10n, outcome: 'JOINED', before: '', epoch: '1', authenticator: 'a' },
  { sequence: 20n, outcome: 'APPLIED', before: 'a', epoch: '2', authenticator: 'b' },
  { sequence: 30n, outcome: 'OWN', before: 'b', epoch: '3', authenticator: 'c' },
] as const

test.for<[string, bigint, string, number]>([
  ['agrees', 3n, 'c', 0],
  ['only lags', 2n, 'b', 0],
  ['is from before the bot joined', 0n, 'x', 0],
  ['is ahead', 4n, 'x', DECISIVE],
  ["contradicts the bot's own commit", 3n, 'x', DECISIVE],
  ["contradicts a member's commit", 2n, 'x', 1],
])('a claim that %s', ([, epoch, authenticator, weight]) => {
  expect(weightOfClaim({ epoch, authenticator }, present, records)).toBe(weight)
})

test('false alarms lengthen the wait before a stop, up to an hour', () => {
  expect([0, 1, 2, 50].map((alarms) => graceMs(alarms) / 1000)).toEqual([15, 60, 240, 3600])
})

test('a super admin publishes only under the key that came first, and only what continues the log', () => {
  const [shared, own] = [new Uint8Array(32).fill(1), new Uint8Array(32).fill(2)]
  const head = { sequence: 10n, epoch: 1n, authenticator: 'a' }
  const plan = (key?: Uint8Array, at = head) =>
    planPublication({ key: key && logKeyOf(key), head: at }, [shared, own], records)

  expect(plan()).toMatchObject({ status: 'PUBLISHING', signer: shared, verdicts: [{ epoch: 2n }, { epoch: 3n }] })
  expect(plan(own).signer).toBe(own)
  expect(plan(new Uint8Array(32))).toEqual({ status: 'FOREIGN_KEY', verdicts: [] })
  expect(plan(shared, { ...head, authenticator: 'x' })).toMatchObject({ status: 'BROKEN', verdicts: [] })
})
