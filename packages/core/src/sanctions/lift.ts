import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { groupsLockedBy, queueLifts } from './lockdown/queue.ts'
import type { Authority, Effects } from './order.ts'
import { cancelRemovals } from './removals/cancel.ts'
import { auditOfEnd } from './words.ts'

export interface Lifted extends Effects {
  /** Those that this call undid, with what the ladder made of a strike among them. */
  sanctionIds: string[]
}

/** Undoes sanctions at once, with what is still queued for them. Like `impose`, any transaction may call it. */
export async function lift(
  core: Core,
  tx: Transaction,
  { communityId, author }: Authority,
  sanctionIds: readonly string[],
): Promise<Lifted> {
  const undone = await tx.sanction.updateManyAndReturn({
    where: { communityId, end: null, ...withSequels([...sanctionIds]) },
    data: { end: 'UNDONE', endedAt: new Date(), undoneBy: author.name },
  })
  if (undone.length === 0) return { sanctionIds: [], audit: [], wake: [] }

  const undoneIds = undone.map(({ id }) => id)
  const behind = await withPredecessors(tx, undoneIds)
  await tx.deletion.updateMany({
    where: { sanctionId: { in: behind }, status: 'QUEUED' },
    data: { status: 'CANCELLED' },
  })
  return {
    sanctionIds: undoneIds,
    audit: undone.map((sanction) => auditOfEnd(author, sanction, 'UNDONE')),
    wake: [
      ...(await cancelRemovals(tx, { sanctionId: { in: behind } })),
      ...(await queueLifts(core, tx, groupsLockedBy(undone), author)),
    ],
  }
}

/** A strike takes with it what the ladder made of it. */
export function withSequels(ids: string[]): Prisma.SanctionWhereInput {
  return { OR: [{ id: { in: ids } }, { strikeId: { in: ids } }] }
}

/** A sanction carries on the work of those that it replaced. */
export async function withPredecessors(tx: Transaction, sanctionIds: readonly string[]): Promise<string[]> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE line (id) AS (
      SELECT unnest(${sanctionIds}::text[])
      UNION SELECT s.id FROM "Sanction" s JOIN line ON s."replacedById" = line.id
    ) SELECT id FROM line`
  return rows.map(({ id }) => id)
}
