import type { Actor } from '../access/actor.ts'
import type { Transaction } from '../database/connect.ts'
import type { OperationStatus } from '../gen/prisma/client.ts'

export async function requiresApproval(tx: Transaction, communityId: string): Promise<boolean> {
  return (await tx.community.count({ where: { id: communityId, requiresApproval: true } })) > 0
}

export async function startingStatus(tx: Transaction, communityId: string, guarded: boolean): Promise<OperationStatus> {
  return guarded && (await requiresApproval(tx, communityId)) ? 'AWAITING_APPROVAL' : 'PENDING'
}

/** A key is the operator who made it. Whoever runs the deployment holds the bootstrap key, so that is its owner. */
export async function isOwnRequest(
  tx: Transaction,
  actor: Actor,
  request: { actorKind: string; operatorId: string | null },
): Promise<boolean> {
  if (request.actorKind === 'BOT') return false
  const owner = await tx.operator.findFirst({ where: { ownsDeployment: true }, select: { id: true } })
  return (actor.operatorId ?? owner?.id) === (request.operatorId ?? owner?.id)
}
