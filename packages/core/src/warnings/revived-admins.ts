import { type InboxId, isInboxId } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { Group } from '../groups/groups.ts'
import { storedTerms } from '../templates/terms.ts'

/**
 * Admins whom a member removed, who are back, and whom nobody has appointed since.
 * The group's state cannot tell them from other admins; only the audit log can.
 */
export async function revivedAdmins(core: Core, group: Group): Promise<InboxId[]> {
  return (await revivedAdminsIn(core, [group]))(group)
}

export async function revivedAdminsIn({ db }: Core, groups: readonly Group[]): Promise<(group: Group) => InboxId[]> {
  const admins = groups.flatMap((group) => unexplainedAdmins(group).map((admin) => ({ groupId: group.id, admin })))
  if (admins.length === 0) return () => []

  const latest = await db.$queryRaw<{ groupId: string; subject: InboxId; action: string }[]>`
    SELECT DISTINCT ON ("groupId", subject) "groupId", subject, action FROM "AuditEntry"
    JOIN unnest(${admins.map(({ groupId }) => groupId)}::text[], ${admins.map(({ admin }) => admin)}::text[])
      AS admin("groupId", subject) USING ("groupId", subject)
    WHERE action = 'role.changed' OR (action = 'member.removed' AND "actorKind" = 'MEMBER')
    ORDER BY "groupId", subject, sequence DESC`
  const removed = latest.filter(({ action }) => action === 'member.removed')
  return ({ id }) => removed.filter(({ groupId }) => groupId === id).map(({ subject }) => subject)
}

function unexplainedAdmins({ state, governance }: Group): InboxId[] {
  const required = governance?.appliedTerms ? storedTerms(governance.appliedTerms).admins : []
  return [...state.admins].filter(
    (admin) =>
      isInboxId(admin) && state.members.has(admin) && !state.superAdmins.has(admin) && !required.includes(admin),
  )
}
