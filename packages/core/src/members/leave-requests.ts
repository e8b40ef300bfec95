import { memberAuthor } from '../access/actor.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import { keepLeaverOut } from '../rosters/groups/watch-group.ts'
import { markDue } from '../sync/due.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { respectLeave } from '../templates/drift.ts'

export async function noteLeaveRequest(write: LaneWrite, { content, sender, sentAt }: ReadMessage): Promise<void> {
  const { tx, group, audit } = write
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
  await respectLeave(write, sender)
  await keepLeaverOut(write, sender)
}
