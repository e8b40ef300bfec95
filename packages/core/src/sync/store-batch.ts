import { toHex } from '@reeve/engine'
import { type Author, authorOf, botAuthor, memberAuthor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import { electActingLane } from '../groups/acting-lane.ts'
import { describeChanges } from '../groups/describe-changes.ts'
import { project } from '../groups/projection.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { type ReadMessage, storeMessages } from '../messages/store-messages.ts'
import { markDue } from './due.ts'
import type { Lane } from './lane.ts'
import { landMessage } from './outbox.ts'
import type { Batch, ReadCommit } from './read-batch.ts'
import { hasActiveSibling } from './siblings.ts'
import { type LaneWrite, writeLane } from './write-lane.ts'

export function storeBatch(core: Core, lane: Lane, { events, inFlight: _, ...batch }: Batch): Promise<Lane> {
  const change = { ...batch, pausedFor: batch.pausedFor && textColumn(batch.pausedFor) }
  return writeLane(core, lane, change, async (write) => {
    const fresh = await storeMessages(
      write,
      events.flatMap((event) => (event.kind === 'message' ? [event.message] : [])),
    )

    for (const event of events) {
      if (event.kind === 'message' && fresh.has(event.message)) await actOnMessage(write, event.message)
      if (event.kind === 'commit') await recordCommit(write, event)
      if (event.kind === 'landed') await landMessage(write, event.sent, event.end, event.welcomes)
      if (event.kind === 'refusal' && write.group.actingLaneId === lane.id) {
        const summary = `Tried a change that the group refused. ${event.refusal.message}`
        write.audit.push({ author: memberAuthor(event.actor), action: 'change.refused', summary })
      }
    }

    if (batch.status !== 'ACTIVE') await recordStop(write)
    if (batch.status !== 'ACTIVE' || events.some(({ kind }) => kind === 'commit')) await electActingLane(write)
  })
}

async function actOnMessage({ tx, group, audit }: LaneWrite, { content, sender, sentAt }: ReadMessage): Promise<void> {
  if (content.kind !== 'leave-request') return
  const { count } = await tx.member.updateMany({
    where: { groupId: group.id, inboxId: sender, role: { not: 'SUPER_ADMIN' }, leaveRequestedAt: null },
    data: { leaveRequestedAt: sentAt },
  })
  if (count === 0) return
  await markDue(tx, { id: group.actingLaneId })
  audit.push({
    author: memberAuthor(sender),
    action: 'member.leave_requested',
    subject: sender,
    summary: 'Asked to leave.',
  })
}

/** Whichever lane reads a commit first records it: for the others, the group has already left the epoch before it. */
async function recordCommit(write: LaneWrite, commit: ReadCommit): Promise<void> {
  const { before, after, at } = commit
  if (write.group.epochAuthenticator !== toHex(before.epochAuthenticator)) return
  if (after.epochAuthenticator === undefined && (await hasActiveSibling(write.tx, write.lane))) return

  await project(write, { state: after.state, epochAuthenticator: after.epochAuthenticator ?? '', at })
  const author = await authorOfCommit(write, commit)
  write.audit.push(...describeChanges(before.state, after.state).map((change) => ({ ...change, author })))
}

async function authorOfCommit({ tx, group }: LaneWrite, { digest, actor }: ReadCommit): Promise<Author> {
  const operation = await tx.operation.findFirst({ where: { groupId: group.id, steps: { some: { digest } } } })
  return operation ? authorOf(operation) : memberAuthor(actor)
}

async function recordStop({ tx, lane, audit }: LaneWrite): Promise<void> {
  await markDue(tx, { groupId: lane.groupId, id: { not: lane.id } })
  if (lane.status === 'REMOVED') return
  const action = lane.status === 'PAUSED' ? 'group.paused' : 'group.forked'
  audit.push({ author: botAuthor(lane.bot), action, summary: whyUnavailable(lane)?.message ?? '' })
}
