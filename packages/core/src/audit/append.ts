import { type Author, authorColumns } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import type { AuditEntry, AuditHead } from '../gen/prisma/client.ts'
import type { AuditAction } from './actions.ts'
import { auditChain } from './chain.ts'

export interface AuditEvent {
  author: Author
  action: AuditAction
  groupId?: string | null
  subject?: string
  /** A sentence. Never message text. */
  summary: string
}

export async function startAuditChain({ vault }: Core, tx: Transaction, communityId: string): Promise<void> {
  await tx.auditHead.create({ data: auditChain(vault).head(communityId, 0, '') })
}

/** Call this last in a transaction: it holds the community's one lock until the commit. */
export async function appendAudit(
  { vault }: Core,
  tx: Transaction,
  communityId: string,
  events: readonly AuditEvent[],
): Promise<void> {
  if (events.length === 0) return
  const [head] = await tx.$queryRaw<
    AuditHead[]
  >`SELECT * FROM "AuditHead" WHERE "communityId" = ${communityId} FOR UPDATE`

  const chain = auditChain(vault)
  // A head that was tampered with must neither stop the bots nor be made good by the next entry.
  const sound = head && head.mac === chain.head(communityId, head.sequence, head.entryMac).mac
  let { sequence, entryMac } = sound ? head : await afterTampering(tx, communityId)

  const at = new Date()
  const entries = events.map(({ author, action, groupId, subject, summary }): AuditEntry => {
    const entry = {
      communityId,
      sequence: ++sequence,
      at,
      ...authorColumns(author),
      action,
      groupId: groupId ?? null,
      subject: subject === undefined ? null : textColumn(subject),
      summary: textColumn(summary),
      erasedDigest: null,
      erasureMac: null,
    }
    entryMac = chain.entryMac(entryMac, entry)
    return { ...entry, mac: entryMac }
  })
  // A forged row in the way shows in the chain, and must not stop the bots either.
  // They go as one parameter, since Prisma takes too long to bind the thousands that an import makes.
  await tx.$executeRaw`
    WITH appended AS (
      INSERT INTO "AuditEntry" SELECT * FROM jsonb_populate_recordset(NULL::"AuditEntry", ${JSON.stringify(entries)}::jsonb)
      ON CONFLICT DO NOTHING)
    INSERT INTO "AuditHead" ("communityId", sequence, "entryMac", mac)
    VALUES (${communityId}, ${sequence}, ${entryMac}, ${chain.head(communityId, sequence, entryMac).mac})
    ON CONFLICT ("communityId") DO UPDATE
    SET sequence = excluded.sequence, "entryMac" = excluded."entryMac", mac = excluded.mac`
}

/** Goes on after the last entry with a link that can never verify. */
async function afterTampering(tx: Transaction, communityId: string): Promise<{ sequence: number; entryMac: string }> {
  const { _max } = await tx.auditEntry.aggregate({ where: { communityId }, _max: { sequence: true } })
  return { sequence: _max.sequence ?? 0, entryMac: 'broken' }
}
