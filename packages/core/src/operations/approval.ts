import type { Actor } from '../access/actor.ts'
import type { Transaction } from '../database/connect.ts'
import type { Operation, OperationStatus } from '../gen/prisma/client.ts'

export async function requiresApproval(tx: Transaction, communityId: string): Promise<boolean> {
  return (await tx.community.count({ where: { id: communityId, requiresApproval: true } })) > 0
}

export async function startingStatus(tx: Transaction, communityId: string, guarded: boolean): Promise<OperationStatus> {
  return guarded && (await requiresApproval(tx, communityId)) ? 'AWAITING_APPROVAL' : 'PENDING'
}

type Request = Pick<Operation, 'kind' | 'groupId' | 'actorKind' | 'operatorId'>

/** A key is the operator who made it. Whoever runs the deployment holds the bootstrap key, so that is its owner. */
export async function isOwnRequest(tx: Transaction, actor: Actor, request: Request): Promise<boolean> {
  const origin = await originOf(tx, request)
  if (origin.actorKind === 'BOT') return false
  const owner = await tx.operator.findFirst({ where: { ownsDeployment: true }, select: { id: true } })
  return (actor.operatorId ?? owner?.id) === (origin.operatorId ?? owner?.id)
}

/** A bot repairs drift because an operator applied the template, so the request is that operator's. */
async function originOf(tx: Transaction, request: Request): Promise<Request> {
  if (request.kind !== 'REPAIR_DRIFT') return request
  const applied = await tx.operation.findFirst({
    where: { groupId: request.groupId, kind: 'CONFORM_TO_TEMPLATE', status: { in: ['SUCCEEDED', 'PARTLY_SUCCEEDED'] } },
    orderBy: { finishedAt: 'desc' },
  })
  return applied ?? request
}
