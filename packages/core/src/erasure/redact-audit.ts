import { auditChain } from '../audit/chain.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { AuditEntry, Prisma } from '../gen/prisma/client.ts'

export const ERASED = '[erased]'

const BATCH = 2000

/** Rewrites what may name a person, and leaves each entry's place in the chain as it is. Returns how many. */
export async function redactAudit(
  { vault }: Core,
  tx: Transaction,
  where: Prisma.AuditEntryWhereInput & { communityId: string },
  redact: (text: string) => string,
): Promise<number> {
  const chain = auditChain(vault)
  await tx.$executeRaw`SELECT set_config('reeve.erasing', 'on', true)`
  for (let after = 0, count = 0; ; ) {
    const entries = await tx.auditEntry.findMany({
      where: { ...where, sequence: { gt: after } },
      orderBy: { sequence: 'asc' },
      take: BATCH,
    })
    const rewritten = entries.map((entry): AuditEntry => {
      const { actorId, actorName, subject, summary } = entry
      const words = { actorId: redact(actorId), actorName: redact(actorName), summary: redact(summary) }
      return chain.redacted(entry, { ...words, subject: subject && redact(subject) })
    })
    count += await tx.$executeRaw`
      UPDATE "AuditEntry" e SET "actorId" = r."actorId", "actorName" = r."actorName", subject = r.subject,
        summary = r.summary, "erasedDigest" = r."erasedDigest", "erasureMac" = r."erasureMac"
      FROM jsonb_populate_recordset(NULL::"AuditEntry", ${JSON.stringify(rewritten)}::jsonb) r
      WHERE e."communityId" = ${where.communityId} AND e.sequence = r.sequence`
    const last = entries.at(BATCH - 1)
    if (!last) return count
    after = last.sequence
  }
}
