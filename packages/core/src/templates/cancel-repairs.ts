import type { Transaction } from '../database/connect.ts'

/** For repairs whose terms no longer hold. Cut loose from its lane, a cancelled one does not delay the next. */
export async function cancelRepairs(tx: Transaction, groupIds: string[]): Promise<void> {
  await tx.operation.updateMany({
    where: { groupId: { in: groupIds }, kind: 'REPAIR_DRIFT', status: { in: ['AWAITING_APPROVAL', 'PENDING'] } },
    data: { status: 'CANCELLED', laneId: null, plan: null, finishedAt: new Date() },
  })
}
