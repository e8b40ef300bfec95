import { type Actor, type Author, authorOf } from '../access/actor.ts'
import { authoriseList, groupLimitOf, may, visibleTo } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { NUMBER_KEY, type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { Operation as OperationRow, OperationStatus, Prisma, Rollout, StepStatus } from '../gen/prisma/client.ts'
import { isOwnRequest } from './approval.ts'

export interface StoredFailure {
  code: string
  message: string
}

export interface Operation extends Omit<OperationRow, 'plan'> {
  author: Author
  error: StoredFailure | undefined
  results: { member: string; error: StoredFailure | undefined; devices: { installationId: string; added: boolean }[] }[]
  steps: { description: string; status: StepStatus }[]
  rollout: Rollout | null
}

export interface Progress {
  total: number
  succeeded: number
  partlySucceeded: number
  failed: number
  cancelled: number
}

const OPERATION_QUERY = {
  omit: { plan: true },
  include: {
    rollout: true,
    results: { orderBy: { position: 'asc' } },
    steps: { orderBy: { id: 'asc' }, select: { description: true, status: true } },
  },
} satisfies Prisma.OperationDefaultArgs

export async function findOperation({ db }: Core, actor: Actor, id: string): Promise<Operation | undefined> {
  const row = isId(id) ? await db.operation.findUnique({ where: { id }, ...OPERATION_QUERY }) : null
  return row && maySee(actor, row) ? toOperation(row) : undefined
}

export async function findOperations({ db }: Core, actor: Actor, ids: string[]): Promise<Map<string, Operation>> {
  const rows = await db.operation.findMany({ where: { id: { in: ids.filter(isId) } }, ...OPERATION_QUERY })
  return new Map(rows.filter((row) => maySee(actor, row)).map((row) => [row.id, toOperation(row)]))
}

/** One that spans groups tells of them all, so a limited role sees only those that it asked for. */
function maySee(actor: Actor, row: Pick<OperationRow, 'communityId' | 'groupId' | 'actorId'>): boolean {
  if (!visibleTo(actor, row)) return false
  return row.groupId !== null || row.actorId === actor.id || !groupLimitOf(actor, row.communityId)
}

/** A group's own operations, a fleet operation's results, or all that a community's operators must know of. */
export type OperationScope = { communityId: string } & ({ groupId: string } | { parentId: string } | { fleet: true })

export function listOperations(
  { db }: Core,
  actor: Actor,
  scope: OperationScope,
  request: PageRequest & { status?: OperationStatus[] | null | undefined },
): Promise<Page<Operation>> {
  const limit = authoriseList(actor, 'community.read', scope.communityId)
  const within = limit ? { OR: [{ groupId: { in: [...limit] } }, { groupId: null, actorId: actor.id }] } : {}
  const where = { AND: [whereOf(scope), within, { status: request.status ? { in: request.status } : undefined }] }
  const [order, beyond] = 'parentId' in scope ? (['asc', 'gt'] as const) : (['desc', 'lt'] as const)
  return readPage(request, {
    key: NUMBER_KEY,
    rows: (after, take) =>
      db.operation.findMany({
        where: { ...where, position: after ? { [beyond]: BigInt(after) } : undefined },
        orderBy: { position: order },
        take,
        ...OPERATION_QUERY,
      }),
    keyOf: (row) => String(row.position),
    count: () => db.operation.count({ where }),
    toNode: toOperation,
  })
}

function whereOf(scope: OperationScope): Prisma.OperationWhereInput {
  if ('parentId' in scope) return { parentId: scope.parentId, counts: true }
  if ('groupId' in scope) return { groupId: scope.groupId, NOT: { held: true, parentId: { not: null } } }
  return { communityId: scope.communityId, OR: [{ groupId: null }, { status: 'AWAITING_APPROVAL' }] }
}

export async function progressOf({ db }: Pick<Core, 'db'>, parentId: string): Promise<Progress> {
  const rows = await db.operation.groupBy({ by: 'status', where: { parentId, counts: true }, _count: true })
  return tally(rows)
}

export async function progressOfEach({ db }: Core, _actor: Actor, ids: string[]): Promise<Map<string, Progress>> {
  const where = { parentId: { in: ids }, counts: true }
  const rows = await db.operation.groupBy({ by: ['parentId', 'status'], where, _count: true })
  return new Map(ids.map((id) => [id, tally(rows.filter(({ parentId }) => parentId === id))]))
}

function tally(rows: { status: OperationStatus; _count: number }[]): Progress {
  const count = (status: OperationStatus): number => rows.find((row) => row.status === status)?._count ?? 0
  return {
    total: rows.reduce((sum, row) => sum + row._count, 0),
    succeeded: count('SUCCEEDED'),
    partlySucceeded: count('PARTLY_SUCCEEDED'),
    failed: count('FAILED'),
    cancelled: count('CANCELLED'),
  }
}

export async function mayApprove({ db }: Core, actor: Actor, operation: Operation): Promise<boolean> {
  if (
    operation.status !== 'AWAITING_APPROVAL' ||
    !may(actor, 'operations.steer', operation.communityId, operation.groupId)
  )
    return false
  return !(await isOwnRequest(db, actor, operation))
}

export function failureOf(row: { errorCode: string | null; errorMessage: string | null }): StoredFailure | undefined {
  return row.errorCode ? { code: row.errorCode, message: row.errorMessage ?? '' } : undefined
}

function toOperation(row: Prisma.OperationGetPayload<typeof OPERATION_QUERY>): Operation {
  const error = failureOf(row)
  const results = row.results.map((result) => ({
    member: result.member,
    error: failureOf(result) ?? error,
    devices: [
      ...result.addedDevices.map((installationId) => ({ installationId, added: !error })),
      ...result.failedDevices.map((installationId) => ({ installationId, added: false })),
    ],
  }))
  return { ...row, author: authorOf(row), error, results }
}
