import type { Actor } from '../access/actor.ts'
import { findCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { writeCsv } from '../csv/index.ts'
import { found } from '../errors.ts'
import type { AuditEntry, Prisma } from '../gen/prisma/client.ts'
import { appendAudit } from './append.ts'
import { auditEntriesFor } from './search.ts'

const BATCH = 2000
const COLUMNS = [
  'sequence',
  'at',
  'actor_kind',
  'actor_id',
  'actor_name',
  'action',
  'group_id',
  'subject',
  'summary',
  'mac',
]

/** CSV, oldest first and in pieces. A refusal comes before the first of them. */
export async function exportAuditLog(
  core: Core,
  actor: Actor,
  communityId: string,
  filter: unknown,
): Promise<AsyncIterable<string>> {
  found(await findCommunity(core, actor, communityId), 'community')
  const where = await auditEntriesFor(core, actor, communityId, filter)
  const event = { author: actor, action: 'audit.exported', summary: 'Exported the audit log.' } as const
  await core.db.$transaction((tx) => appendAudit(core, tx, communityId, [event]))
  return piecesOf(core, where)
}

async function* piecesOf({ db }: Core, where: Prisma.AuditEntryWhereInput): AsyncGenerator<string> {
  const header = writeCsv(COLUMNS, [])
  yield header
  for (let after = 0; ; ) {
    const rows = await db.auditEntry.findMany({
      where: { ...where, sequence: { gt: after } },
      orderBy: { sequence: 'asc' },
      take: BATCH,
    })
    yield writeCsv(COLUMNS, rows.map(cellsOf)).slice(header.length)
    const last = rows.at(BATCH - 1)
    if (!last) return
    after = last.sequence
  }
}

function cellsOf({
  sequence,
  at,
  actorKind,
  actorId,
  actorName,
  action,
  groupId,
  subject,
  summary,
  mac,
}: AuditEntry): string[] {
  return [
    String(sequence),
    at.toISOString(),
    actorKind,
    actorId,
    actorName,
    action,
    groupId ?? '',
    subject ?? '',
    summary,
    mac,
  ]
}
