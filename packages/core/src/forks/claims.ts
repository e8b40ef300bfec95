import type { InboxId } from '@reeve/engine'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import type { ForkEvidence, Lane } from '../gen/prisma/client.ts'
import { type Claim, weightOfClaim } from './judge-doubt.ts'

interface Disagreement {
  groupId: string
  witness: InboxId
  epoch: bigint
  epochAuthenticator: string
}

/** For a witness whose epoch is not the bot's. One that only lags is ignored. It locks no group and no lane. */
export function reportDisagreement(tx: Transaction, report: Disagreement): Promise<void> {
  const { groupId, witness, epoch, epochAuthenticator: authenticator } = report
  return fileClaim(tx, groupId, { epoch, authenticator }, { evidence: 'WITNESS', witness })
}

/** A witness that has come round takes its claim back, from each bot that it now agrees with and that has not stopped. */
export async function withdrawDisagreement(tx: Transaction, report: Disagreement): Promise<void> {
  const { groupId, witness, epochAuthenticator } = report
  await tx.fork.updateMany({
    where: { evidence: 'WITNESS', witness, stoppedAt: null, endedAt: null, lane: { groupId, epochAuthenticator } },
    data: { claimedEpoch: null, claimedAuthenticator: null, dueAt: new Date() },
  })
}

export async function fileClaim(
  tx: Transaction,
  groupId: string,
  claim: Claim,
  source: { evidence: ForkEvidence; witness?: InboxId },
): Promise<void> {
  const lanes = await tx.lane.findMany({
    where: { groupId, status: 'ACTIVE', installation: { revocation: null } },
    select: { id: true, epoch: true, epochAuthenticator: true },
  })
  for (const lane of lanes) {
    if ((await weighClaim(tx, lane, claim)) === 0) continue
    const said = { ...source, claimedEpoch: String(claim.epoch), claimedAuthenticator: claim.authenticator }
    const open = { ...said, dueAt: new Date() }
    await tx.fork.upsert({
      where: { openLaneId: lane.id },
      create: { id: newId(), laneId: lane.id, openLaneId: lane.id, ...open },
      update: open,
      select: { id: true },
    })
  }
}

export async function weighClaim(
  tx: Transaction,
  lane: Pick<Lane, 'id' | 'epoch' | 'epochAuthenticator'>,
  claim: Claim,
): Promise<number> {
  const present = { epoch: BigInt(lane.epoch), authenticator: lane.epochAuthenticator }
  if (claim.authenticator === present.authenticator) return 0
  const records = await tx.commitRecord.findMany({
    where: { laneId: lane.id, outcome: { not: 'REFUSED' } },
    orderBy: { sequence: 'desc' },
    take: 1000,
  })
  return weightOfClaim(claim, present, records)
}
