import { type GroupState, type InboxId, isInboxId } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import { DAY_MS, MINUTE_MS } from '../../durations.ts'
import type { OperationKind } from '../../gen/prisma/client.ts'
import { bannedAmong } from '../../sanctions/index.ts'
import type { LaneWrite } from '../../sync/write-lane.ts'
import { placeHolds } from './holds.ts'
import { TURN_MS } from './turns.ts'

interface Commit {
  before: GroupState
  after: GroupState
  actor: InboxId
  /** Set if it is this community's own. */
  by: OperationKind | undefined
}

/** For each commit that changes a group. Who removed someone decides whether the roster brings them back. */
export async function noteRosterDrift(write: LaneWrite, { before, after, actor, by }: Commit): Promise<void> {
  const { tx, group, lane } = write
  const groupId = group.id
  if (lane.isDm) return
  const [attachment] = await tx.rosterAttachment.updateManyAndReturn({
    where: { groupId },
    data: { dueAt: new Date(), changedBy: actor },
  })
  if (!attachment) return
  write.wake.push(['rosters', lane.community.id])

  const added = [...after.members.keys()].filter((id) => isInboxId(id) && !before.members.has(id))
  const removed = [...before.members.keys()].filter((id) => isInboxId(id) && !after.members.has(id))
  if (added.length > 0) {
    await tx.rosterHold.deleteMany({ where: { groupId, inboxId: { in: added }, reason: { not: 'CONTESTED' } } })
  }
  if (by === 'FOLLOW_ROSTER' || added.length + removed.length === 0) return

  const { rosterId } = attachment
  const byPeer = (await tx.rosterPeer.count({ where: { rosterId, inboxId: actor, heardAt: { not: null } } })) > 0
  // The update that explains it may still be on its way.
  if (byPeer) await placeHolds(tx, groupId, added, 'JUST_ADDED', TURN_MS)
  const unexplained = await withoutExplained(tx, { communityId: lane.community.id, rosterId, groupId }, removed)
  // An operator's decision stands, and so does another deployment's, which may have banned them.
  if (by || byPeer) await placeHolds(tx, groupId, unexplained.undisputed, 'REMOVED')
  if (!by) await placeHolds(tx, groupId, unexplained.all, 'CONTESTED', DAY_MS)
}

/** Of those removed, the roster's members who neither left nor are banned here. */
async function withoutExplained(
  tx: Transaction,
  { communityId, rosterId, groupId }: { communityId: string; rosterId: string; groupId: string },
  removed: InboxId[],
): Promise<{ all: string[]; undisputed: string[] }> {
  if (removed.length === 0) return { all: [], undisputed: [] }
  const inboxId = { in: removed }
  const members = await tx.rosterMember.findMany({ where: { rosterId, inboxId } })
  const leavers = await tx.rosterHold.findMany({ where: { groupId, inboxId, reason: 'LEFT' } })
  const explained = (await bannedAmong(tx, communityId, removed, groupId)).union(
    new Set(leavers.map((row) => row.inboxId)),
  )
  const rest = members.filter((member) => !explained.has(member.inboxId))
  const undisputed = rest.filter(({ disputedAt }) => !disputedAt || Date.now() - disputedAt.getTime() > 2 * MINUTE_MS)
  return { all: rest.map((member) => member.inboxId), undisputed: undisputed.map((member) => member.inboxId) }
}

export async function keepLeaverOut({ tx, group }: LaneWrite, member: InboxId): Promise<void> {
  const { count } = await tx.rosterAttachment.updateMany({ where: { groupId: group.id }, data: { changedBy: member } })
  if (count > 0) await placeHolds(tx, group.id, [member], 'LEFT')
}
