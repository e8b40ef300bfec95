import type { Transaction } from '../../database/connect.ts'
import type { Prisma } from '../../gen/prisma/client.ts'
import { UNFINISHED } from '../../operations/enqueue.ts'
import type { Wake } from '../../sync/jobs.ts'

const CANCELLED = { status: 'CANCELLED', plan: null, held: false, dueAt: null, stageLabel: null } as const

/** Takes members out of the operations that would remove them. Only a commit that is already published still lands. */
export async function cancelRemovals(tx: Transaction, where: Prisma.RemovalWhereInput): Promise<Wake> {
  const removals = await tx.removal.findMany({
    where: { ...where, removedAt: null, operation: { status: UNFINISHED } },
    select: { operationId: true, inboxId: true, operation: { select: { parentId: true } } },
  })
  if (removals.length === 0) return []

  const operationIds = removals.map(({ operationId }) => operationId)
  await tx.$executeRaw`
    UPDATE "OperationResult" SET "errorCode" = 'SANCTION_ENDED', "errorMessage" = 'The sanction ended first.'
    WHERE ("operationId", "inboxId") IN (
      SELECT * FROM unnest(${operationIds}::text[], ${removals.map(({ inboxId }) => inboxId)}::text[]))`
  await tx.operation.updateMany({
    where: {
      id: { in: [...new Set(operationIds)] },
      status: { in: ['AWAITING_APPROVAL', 'PENDING'] },
      results: { none: { errorCode: null } },
    },
    data: { ...CANCELLED, finishedAt: new Date() },
  })

  const parentIds = [...new Set(removals.flatMap(({ operation }) => operation.parentId ?? []))]
  await tx.operation.updateMany({
    where: { id: { in: parentIds }, status: UNFINISHED, children: { every: { status: 'CANCELLED' } } },
    data: { ...CANCELLED, finishedAt: new Date() },
  })
  // Nothing is left to approve.
  await tx.operation.updateMany({
    where: { id: { in: parentIds }, status: 'AWAITING_APPROVAL', children: { none: { held: true } } },
    data: { status: 'PENDING' },
  })
  return parentIds.map((id) => ['fleet', id])
}
