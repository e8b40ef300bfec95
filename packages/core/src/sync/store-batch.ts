import { FIELDS } from '@reeve/engine'
import { botAuthor, memberAuthor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import { noteTrail } from '../forks/note-trail.ts'
import { REFUSED } from '../governance/refused-commits.ts'
import { electActingLane } from '../groups/acting-lane.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { noteTraffic } from '../integrity/note-traffic.ts'
import { noteLeaveRequest } from '../members/leave-requests.ts'
import { storeMessages } from '../messages/store-messages.ts'
import { endForgottenSends } from '../restores/notice.ts'
import { admitDirectMessages } from '../threads/admit.ts'
import { type Activity, noteFloors } from '../versions/device-floors.ts'
import { actOnMessages } from './act-on-messages.ts'
import { markDue } from './due.ts'
import type { Lane } from './lane.ts'
import { landMessage } from './outbox.ts'
import type { LaneEvent, WeighedBatch } from './read-batch.ts'
import { recordCommit } from './record-commit.ts'
import { type LaneWrite, writeLane } from './write-lane.ts'

export function storeBatch(
  core: Core,
  lane: Lane,
  { events, inFlight: _, trail, forgotten, ...batch }: WeighedBatch,
): Promise<Lane> {
  const change = { ...batch, mayBeForked: trail.mayBeForked, pausedFor: batch.pausedFor && textColumn(batch.pausedFor) }
  return writeLane(core, lane, change, async (write) => {
    const read = events.flatMap((event) => (event.kind === 'message' ? [event.message] : []))
    const fresh = await storeMessages(write, lane.isDm ? await admitDirectMessages(write, read, lane) : read)

    if (read.length > 0 || events.some(({ kind }) => kind === 'commit')) await noteTraffic(write, read, fresh)
    await noteFloors(write, events.flatMap(activityOf))

    const freshCursors = new Set(fresh.map(({ cursor }) => cursor))
    for (const event of events) {
      if (event.kind === 'message' && freshCursors.has(event.message.cursor))
        await noteLeaveRequest(write, event.message)
      if (event.kind === 'commit') await recordCommit(write, event)
      if (event.kind === 'landed') await landMessage(write, event.sent, event.end, event.welcomes)
      if (event.kind === 'refusal' && write.group.actingLaneId === lane.id) {
        const { code: subject, message } = event.refusal
        write.audit.push({
          author: memberAuthor(event.actor),
          action: 'change.refused',
          subject,
          summary: REFUSED + message,
        })
      }
    }

    if (fresh.length > 0) await actOnMessages(write, fresh)

    await endForgottenSends(write, forgotten)
    await noteTrail(write, trail)
    if (batch.status !== 'ACTIVE') await recordStop(write)
    if (batch.status !== 'ACTIVE' || events.some(({ kind }) => kind === 'commit')) await electActingLane(write)
  })
}

function activityOf(event: LaneEvent): Activity[] {
  if (event.kind === 'message') {
    const { senderInstallation: installationId, floor, sentAt: at } = event.message
    return [{ installationId, floor, at }]
  }
  if (event.kind !== 'commit' || !event.actorInstallation) return []
  return [
    {
      installationId: event.actorInstallation,
      floor: event.before.state.attributes.get(FIELDS.minVersion),
      at: event.at,
    },
  ]
}

async function recordStop({ tx, lane, audit }: LaneWrite): Promise<void> {
  await markDue(tx, { groupId: lane.groupId, id: { not: lane.id } })
  if (lane.status === 'REMOVED') return
  const action = lane.status === 'PAUSED' ? 'group.paused' : 'group.forked'
  audit.push({ author: botAuthor(lane.bot), action, summary: whyUnavailable(lane)?.message ?? '' })
}
