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
export async function ownRequestsAmong(tx: Transaction, actor: Actor, requests: Request[]): Promise<Request[]> {
  if (requests.length === 0) return []
  const originOf = await originsOf(tx, requests)
  const owner = await tx.operator.findFirst({ where: { ownsDeployment: true }, select: { id: true } })
  return requests.filter((request) => {
    const origin = originOf(request)
    return origin.actorKind !== 'BOT' && (actor.operatorId ?? owner?.id) === (origin.operatorId ?? owner?.id)
  })
}

/** A bot repairs drift because an operator applied the template, so the request is that operator's. */
async function originsOf(tx: Transaction, requests: Request[]): Promise<(request: Request) => Request> {
  const isRepair = ({ kind }: Request): boolean => kind === 'REPAIR_DRIFT'
  const groupId = { in: requests.filter(isRepair).flatMap((request) => request.groupId ?? []) }
  const applied = await tx.operation.findMany({
    where: { groupId, kind: 'CONFORM_TO_TEMPLATE', status: { in: ['SUCCEEDED', 'PARTLY_SUCCEEDED'] } },
    orderBy: { finishedAt: 'desc' },
  })
  return (request) => (isRepair(request) && applied.find((each) => each.groupId === request.groupId)) || request
}
