import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { StoredFailure } from '../operations/operations.ts'

export const REFUSED = 'Tried a change that the group refused. '

export interface RefusedCommit {
  at: Date
  actorInboxId: string
  reason: StoredFailure
}

/** Members' apps drop such a commit without a word. The audit log has the judge's reason. */
export function listRefusedCommits(
  { db }: Core,
  actor: Actor,
  group: { id: string; communityId: string },
  page: PageRequest,
): Promise<Page<RefusedCommit>> {
  authorise(actor, 'community.read', group.communityId)
  const where = { groupId: group.id, action: 'change.refused' }
  return readPage(page, {
    key: /^\d{1,9}$/,
    rows: (after, take) =>
      db.auditEntry.findMany({
        where: { ...where, sequence: after ? { lt: Number(after) } : undefined },
        orderBy: { sequence: 'desc' },
        take,
      }),
    keyOf: (row) => String(row.sequence),
    count: () => db.auditEntry.count({ where }),
    toNode: ({ at, actorId, subject, summary }) => ({
      at,
      actorInboxId: actorId,
      reason: { code: subject ?? '', message: summary.slice(REFUSED.length) },
    }),
  })
}
