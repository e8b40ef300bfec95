import { type Actor, type Author, authorOf } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { AuditEntry as AuditRow } from '../gen/prisma/client.ts'
import { auditEntriesFor } from './search.ts'

export interface AuditEntry {
  sequence: number
  at: Date
  author: Author
  action: string
  groupId: string | null
  subject: string | null
  summary: string
}

/** Newest first, unless the request asks for the other order. It may also hold filters. */
export async function listAuditEntries(
  core: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & { oldestFirst?: boolean | null | undefined },
): Promise<Page<AuditEntry>> {
  const where = await auditEntriesFor(core, actor, communityId, request)
  const [order, beyond] = request.oldestFirst ? (['asc', 'gt'] as const) : (['desc', 'lt'] as const)
  return readPage(request, {
    key: /^\d{1,9}$/,
    rows: (after, take) =>
      core.db.auditEntry.findMany({
        where: { ...where, sequence: after ? { [beyond]: Number(after) } : undefined },
        orderBy: { sequence: order },
        take,
      }),
    keyOf: (row) => String(row.sequence),
    count: () => core.db.auditEntry.count({ where }),
    toNode: toAuditEntry,
  })
}

function toAuditEntry(row: AuditRow): AuditEntry {
  const { sequence, at, action, groupId, subject, summary } = row
  return { sequence, at, action, groupId, subject, summary, author: authorOf(row) }
}
