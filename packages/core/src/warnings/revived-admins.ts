import type { InboxId } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { Group } from '../groups/groups.ts'
import { isInboxId } from '../input/fields.ts'
import { storedTerms } from '../templates/terms.ts'

/**
 * Admins whom a member removed, who are back, and whom nobody has appointed since.
 * The group's state cannot tell them from other admins; only the audit log can.
 */
export async function revivedAdmins({ db }: Core, { id, state, governance }: Group): Promise<InboxId[]> {
  const required = governance?.appliedTerms ? storedTerms(governance.appliedTerms).admins : []
  const admins = [...state.admins].filter(
    (admin) =>
      isInboxId(admin) && state.members.has(admin) && !state.superAdmins.has(admin) && !required.includes(admin),
  )
  if (admins.length === 0) return []

  const latest = await db.$queryRaw<{ subject: InboxId; action: string }[]>`
    SELECT DISTINCT ON (subject) subject, action FROM "AuditEntry"
    WHERE "groupId" = ${id} AND subject = ANY(${admins}::text[])
      AND (action = 'role.changed' OR (action = 'member.removed' AND "actorKind" = 'MEMBER'))
    ORDER BY subject, sequence DESC`
  return latest.filter(({ action }) => action === 'member.removed').map(({ subject }) => subject)
}
