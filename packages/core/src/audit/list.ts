import { type Actor, type Author, authorOf } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'

export interface AuditEntry {
  sequence: number
  at: Date
  author: Author
  action: string
  groupId: string | null
  summary: string
}

export function listAuditEntries(
  { db }: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & { groupId?: string | null | undefined },
): Promise<Page<AuditEntry>> {
  authorise(actor, 'audit.read', communityId)
  const where = { communityId, groupId: request.groupId ? textColumn(request.groupId) : undefined }
  return readPage(request, {
    key: /^\d{1,9}$/,
    rows: (after, take) =>
      db.auditEntry.findMany({
        where: { ...where, sequence: after ? { lt: Number(after) } : undefined },
        orderBy: { sequence: 'desc' },
        take,
      }),
    keyOf: (row) => String(row.sequence),
    count: () => db.auditEntry.count({ where }),
    toNode: ({ sequence, at, action, groupId, summary, ...row }) => ({
      sequence,
      at,
      action,
      groupId,
      summary,
      author: authorOf(row),
    }),
  })
}
