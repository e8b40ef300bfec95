import { HOUR_MS } from '../durations.ts'
import type { CommitRecord } from '../gen/prisma/client.ts'

/** Evidence of this weight stops a bot, unless a member is heard in time. */
export const DECISIVE = 3

const FIRST_GRACE_MS = 15_000
const LONGEST_GRACE_MS = HOUR_MS

/** A missed commit or two leave members just ahead. Other traffic is more likely junk, and must come three times. */
export function weightOf(epochsAhead: bigint): number {
  return epochsAhead === 1n || epochsAhead === 2n ? DECISIVE : 1
}

/** Each false alarm of the last day makes the next wait four times as long, so a liar gains little by lying again. */
export function graceMs(falseAlarms: number): number {
  return Math.min(FIRST_GRACE_MS * 4 ** falseAlarms, LONGEST_GRACE_MS)
}

/** Where someone else says the group is. */
export interface Claim {
  epoch: bigint
  authenticator: string
}

type Known = Pick<CommitRecord, 'outcome' | 'epoch' | 'authenticator'>

/** How much a claim weighs against where a lane is and has been. Nothing, if it agrees or is too old to compare. */
export function weightOfClaim(claim: Claim, present: Claim, records: readonly Known[]): number {
  if (claim.epoch > present.epoch) return DECISIVE
  const ours =
    claim.epoch === present.epoch
      ? present.authenticator
      : records.find(({ epoch }) => BigInt(epoch) === claim.epoch)?.authenticator
  if (ours === undefined || ours === claim.authenticator) return 0
  // One side is wrong. If someone else has built on our side, it is more likely the other.
  return records.some(({ outcome, epoch }) => outcome === 'APPLIED' && BigInt(epoch) >= claim.epoch) ? 1 : DECISIVE
}
