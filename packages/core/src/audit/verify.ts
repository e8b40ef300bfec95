import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { auditChain } from './chain.ts'

export interface AuditVerdict {
  /** How many entries verified, counted from the first. */
  entries: number
  problem: string | undefined
}

const BATCH = 2000

export async function verifyAuditChain(
  { db, vault }: Core,
  actor: Actor,
  communityId: string,
  onProgress?: (done: number, total: number) => void,
): Promise<AuditVerdict> {
  authorise(actor, 'audit.read', communityId)
  const chain = auditChain(vault)

  // Entries appended during the walk lie beyond this head, and are left for the next check.
  const [head, stored] = await db.$transaction(
    [db.auditHead.findUnique({ where: { communityId } }), db.auditEntry.count({ where: { communityId } })],
    { isolationLevel: 'RepeatableRead' },
  )
  if (!head || head.mac !== chain.head(communityId, head.sequence, head.entryMac).mac) {
    return { entries: 0, problem: 'The record of where the log ends was changed or removed.' }
  }

  let entries = 0
  let previousMac = ''
  while (entries < head.sequence) {
    const batch = await db.auditEntry.findMany({
      where: { communityId, sequence: { gt: entries, lte: head.sequence } },
      orderBy: { sequence: 'asc' },
      take: BATCH,
    })
    if (batch.length === 0) return { entries, problem: `Entry ${entries + 1} is missing.` }
    for (const entry of batch) {
      if (entry.sequence !== entries + 1) return { entries, problem: `Entry ${entries + 1} is missing.` }
      if (entry.mac !== chain.entryMac(previousMac, entry)) {
        return { entries, problem: `Entry ${entry.sequence}, or the log just before it, was changed.` }
      }
      entries += 1
      previousMac = entry.mac
    }
    onProgress?.(entries, head.sequence)
  }
  return { entries, problem: stored > entries ? 'The log holds entries that Reeve did not write.' : undefined }
}
