import { asInboxId } from '@reeve/engine'
import { reportDisagreement, withdrawDisagreement } from '../forks/index.ts'
import type { Lane as LaneRow, Witness } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { WITNESS_PACE } from './pace.ts'

type EpochState = Pick<LaneRow, 'epoch' | 'epochAuthenticator'>

/** A witness's word starts a search for a fork, and by itself stops nothing. Returns the columns that note it. */
export async function compareState(
  { tx, lane, group }: LaneWrite,
  witness: Witness,
  { epoch, epochAuthenticator }: EpochState,
): Promise<Partial<Witness>> {
  const ours = await tx.lane.findUniqueOrThrow({ where: { id: lane.id } })
  const heard = { epoch, epochAuthenticator, heardAt: new Date(), awaitedSince: null }
  const report = { groupId: group.id, witness: asInboxId(witness.inboxId), epoch: BigInt(epoch), epochAuthenticator }
  if (ours.epoch === epoch && ours.epochAuthenticator === epochAuthenticator) {
    if (witness.differsSince) await withdrawDisagreement(tx, report)
    return { ...heard, differsSince: null }
  }

  await reportDisagreement(tx, report)
  const isCatchingUp = BigInt(epoch) < BigInt(ours.epoch) && epoch !== witness.epoch
  return { ...heard, differsSince: (!isCatchingUp && witness.differsSince) || heard.heardAt }
}

/** The community's own bots need no digest: their lanes are in this database. `states` is by inbox id. */
export async function compareWithFellows(write: LaneWrite, states: ReadonlyMap<string, EpochState>): Promise<void> {
  const { tx, group } = write
  const now = new Date()
  for (const witness of await tx.witness.findMany({
    where: { groupId: group.id, fellow: true, dueAt: { lte: now } },
  })) {
    const state = states.get(witness.inboxId)
    const noted = state ? await compareState(write, witness, state) : { awaitedSince: witness.awaitedSince ?? now }
    const restMs = 'differsSince' in noted && noted.differsSince ? WITNESS_PACE.quietMs : WITNESS_PACE.heartbeatMs
    await tx.witness.update({
      where: { id: witness.id },
      data: { ...noted, toldAt: now, streak: 2, dueAt: new Date(now.getTime() + restMs) },
      select: { id: true },
    })
  }
}
