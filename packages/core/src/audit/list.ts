import { type Actor, type Author, authorOf } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { AuditEntry as AuditRow, Prisma } from '../gen/prisma/client.ts'

export interface AuditEntry {
  sequence: number
  at: Date
  author: Author
  action: string
  groupId: string | null
  summary: string
}

export function listAuditEntries(
  core: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & { groupId?: string | null | undefined },
): Promise<Page<AuditEntry>> {
  authorise(actor, 'audit.read', communityId)
  const where = { communityId, groupId: request.groupId ? textColumn(request.groupId) : undefined }
  return readAuditPage(core, where, request, ({ sequence, at, action, groupId, summary, ...row }) => {
    return { sequence, at, action, groupId, summary, author: authorOf(row) }
  })
}

/** Newest first. */
export function readAuditPage<Node>(
  { db }: Core,
  where: Prisma.AuditEntryWhereInput,
  request: PageRequest,
  toNode: (row: AuditRow) => Node,
): Promise<Page<Node>> {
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
    toNode,
  })
}
