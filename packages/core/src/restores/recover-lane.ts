import { abandonCommit, countable } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import { refreshKeys } from '../bots/refresh-keys.ts'
import type { Core } from '../core.ts'
import { newId } from '../database/ids.ts'
import { explainEvidence } from '../forks/evidence-words.ts'
import { electActingLane } from '../groups/acting-lane.ts'
import { enqueueOperation, OPEN, planned } from '../operations/enqueue.ts'
import { advanceOperation, nextOperation } from '../sync/advance-operation.ts'
import { markDue } from '../sync/due.ts'
import type { ActiveLane, Lane } from '../sync/lane.ts'
import { type InFlight, landMessage } from '../sync/outbox.ts'
import { type LaneWrite, writeLane } from '../sync/write-lane.ts'
import { skipDoubtfulKeys } from './skip-keys.ts'

/**
 * A turn of a lane that has caught up after a restore. All that it may send is the commit which replaces its keys.
 * Returns nothing if that is what is in flight.
 */
export async function recoverLane(
  core: Core,
  lane: ActiveLane,
  inFlight: InFlight | undefined,
): Promise<Lane | 'idle' | 'waiting' | undefined> {
  const refresh = await core.db.operation.findFirst({
    where: { groupId: lane.groupId, laneId: lane.id, key: keyOf(lane), status: { not: 'CANCELLED' } },
    include: { results: true, steps: true },
  })
  if (!refresh) {
    // There may be very many DMs, and most are never written to again.
    const canWait = (lane.isDm || lane.retired) && !inFlight && !(await nextOperation(core, lane))
    return canWait ? 'idle' : skipAhead(core, lane, inFlight)
  }
  if (inFlight) return undefined
  if (OPEN.in.includes(refresh.status)) return advanceOperation(core, lane, refresh)
  if (refresh.status !== 'SUCCEEDED') return giveUp(core, lane, undefined)
  return writeLane(core, { ...lane, recovering: false }, {}, markSafe)
}

/** Marks the operation that replaces the keys. One from an earlier restore, which the backup held, does not count. */
function keyOf({ restoredAt }: Lane): string {
  return `restore/${restoredAt?.getTime() ?? 0}`
}

/** The outbox is planned again. A message keeps its id through that, so it is shown once even if it did go out. */
function skipAhead(core: Core, lane: ActiveLane, inFlight: InFlight | undefined): Promise<Lane> {
  const conversation = skipDoubtfulKeys(abandonCommit(lane.conversation))
  if (!conversation) return giveUp(core, lane, inFlight)
  return writeLane(core, lane, { conversation }, async (write) => {
    if (inFlight) await landMessage(write, inFlight, 'superseded')
    await write.tx.deletion.updateMany({
      where: { groupId: lane.groupId, laneId: lane.id, status: 'SENDING' },
      data: { status: 'QUEUED', laneId: null, epoch: null, data: null, senderHmac: null },
    })
    await enqueueOperation(core, write.tx, {
      ...{ id: newId(), communityId: lane.community.id, groupId: lane.groupId, laneId: lane.id, key: keyOf(lane) },
      ...planned(refreshKeys, null),
      author: botAuthor(lane.bot),
      summary: "Replace the bot's keys after a restore.",
    })
  })
}

function giveUp(core: Core, lane: ActiveLane, inFlight: InFlight | undefined): Promise<Lane> {
  return writeLane(core, lane, { status: 'FORKED', conversation: abandonCommit(lane.conversation) }, async (write) => {
    const { tx, audit } = write
    if (inFlight) await landMessage(write, inFlight, 'superseded')
    await forgetRefresh(write)
    if (lane.isDm) return
    const found = { evidence: 'RESTORE', witness: null, stoppedAt: new Date(), dueAt: new Date() } as const
    const fork = await tx.fork.upsert({
      where: { openLaneId: lane.id },
      create: { id: newId(), laneId: lane.id, openLaneId: lane.id, ...found },
      update: found,
    })
    await markDue(tx, { groupId: lane.groupId })
    await electActingLane(write)
    const summary = `The bot has stopped acting in the group. ${explainEvidence(found)}`
    audit.push({ author: botAuthor(lane.bot), action: 'group.forked', subject: fork.id, summary })
  })
}

/** The lane has entered an epoch that no other copy of it has been in. */
async function markSafe(write: LaneWrite): Promise<void> {
  const { id, restoredAt, conversation } = write.lane
  // The restore that it knew of, and not the time: another may have been declared during this run.
  const data = { safeSince: restoredAt ?? new Date(0), freshEpoch: countable(conversation?.epoch ?? 0n) }
  await write.tx.lane.updateMany({ where: { id }, data })
  await forgetRefresh(write)
}

async function forgetRefresh({ tx, lane }: LaneWrite): Promise<void> {
  await tx.operation.updateMany({
    where: { groupId: lane.groupId, laneId: lane.id, key: keyOf(lane) },
    data: { key: null },
  })
}

/** The copy that was lost may have joined by the same welcome, unless that came after all the old ones were read. */
export async function asJoinedBy(core: Core, lane: Lane, { receivedAt }: { receivedAt: Date }): Promise<Lane> {
  const { restoredAt, caughtUpAt } = await core.db.installation.findUniqueOrThrow({
    where: { id: lane.keys.installationId },
    select: { restoredAt: true, caughtUpAt: true },
  })
  return { ...lane, restoredAt, recovering: restoredAt !== null && (caughtUpAt === null || receivedAt <= caughtUpAt) }
}

export async function noteJoinedAfterRestore(write: LaneWrite): Promise<void> {
  if (!write.lane.recovering) return markSafe(write)
  await write.tx.lane.updateMany({ where: { id: write.lane.id }, data: { safeSince: null } })
  await forgetRefresh(write)
}
