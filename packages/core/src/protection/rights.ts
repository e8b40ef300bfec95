import { asInboxId, type GroupState, isInboxId, permits, type Role, roleOf } from '@reeve/engine'
import type { LaneWrite } from '../sync/write-lane.ts'

/** What protecting a group takes. The names fit after "can", and are stored. */
const RIGHTS: Record<string, (role: Role, state: GroupState) => boolean> = {
  'delete messages': (role) => role !== 'member',
  'remove members': (role, { policies }) => permits(policies.removeMember, role),
  'govern the group': (role) => role === 'super-admin',
}

export function rightsOf(state: GroupState, inboxId: string): string[] {
  const id = asInboxId(inboxId)
  if (!state.members.has(id)) return []
  return Object.entries(RIGHTS).flatMap(([right, holds]) => (holds(roleOf(state, id), state) ? [right] : []))
}

/** Asks for a check if a commit changed what a bot can do. What a bot gives up by its own commit is not lost. */
export async function noteRights(
  { tx, group, lane }: LaneWrite,
  before: GroupState,
  after: GroupState,
  isOwnCommit: boolean,
): Promise<void> {
  const changed = [...before.members.keys()].filter(
    (id) => String(rightsOf(before, id)) !== String(rightsOf(after, id)),
  )
  if (changed.length === 0) return
  const bots = await tx.$queryRaw<{ inboxId: string }[]>`
    SELECT "inboxId" FROM "Bot" WHERE "communityId" = ${lane.community.id} AND "inboxId" = ANY(${changed.filter(isInboxId)})`
  if (bots.length === 0) return
  const lost = bots.flatMap(({ inboxId }) =>
    rightsOf(before, inboxId).filter((right) => !rightsOf(after, inboxId).includes(right)),
  )
  await tx.protectionCheck.createMany({ data: { groupId: group.id, lostRights: isOwnCommit ? [] : lost } })
}
