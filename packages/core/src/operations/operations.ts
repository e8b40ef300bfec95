import { type Actor, type Author, authorOf } from '../access/actor.ts'
import { authoriseList, groupLimitOf, may, visibleTo } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { escapeLike, textColumn } from '../database/columns.ts'
import { isId } from '../database/ids.ts'
import { NUMBER_KEY, type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { Operation as OperationRow, OperationStatus, Prisma, Rollout, StepStatus } from '../gen/prisma/client.ts'
import { ownRequestsAmong } from './approval.ts'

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

export const OPERATION_QUERY = {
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

/** The same as a condition, within one community. */
export function operationsSeenBy(actor: Actor, communityId: string): Prisma.OperationWhereInput {
  const limit = authoriseList(actor, 'community.read', communityId)
  return { communityId, OR: limit && [{ groupId: { in: [...limit] } }, { groupId: null, actorId: actor.id }] }
}

interface OperationFilter {
  status?: OperationStatus[] | null | undefined
  search?: string | null | undefined
  oldestFirst?: boolean | null | undefined
}

/** All that a community's operators must know of. */
export function listOperations(
  { db }: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & OperationFilter,
): Promise<Page<Operation>> {
  const where: Prisma.OperationWhereInput = {
    AND: [
      operationsSeenBy(actor, communityId),
      { OR: [{ groupId: null }, { status: 'AWAITING_APPROVAL' }] },
      matching(request.search?.trim()),
    ],
    status: request.status ? { in: request.status } : undefined,
  }
  const [order, beyond] = request.oldestFirst ? (['asc', 'gt'] as const) : (['desc', 'lt'] as const)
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

function matching(search: string | undefined): Prisma.OperationWhereInput {
  if (!search) return {}
  const words = { contains: escapeLike(textColumn(search)), mode: 'insensitive' } as const
  return { OR: [{ summary: words }, { actorName: words }, { group: { name: words } }] }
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

export async function mayApproveEach(
  { db }: Core,
  actor: Actor,
  operations: Operation[],
): Promise<Map<Operation, boolean>> {
  const inReach = operations.filter(
    ({ status, communityId, groupId }) =>
      status === 'AWAITING_APPROVAL' && may(actor, 'operations.steer', communityId, groupId),
  )
  const own = await ownRequestsAmong(db, actor, inReach)
  return new Map(operations.map((each) => [each, inReach.includes(each) && !own.includes(each)]))
}

export function failureOf(row: { errorCode: string | null; errorMessage: string | null }): StoredFailure | undefined {
  return row.errorCode ? { code: row.errorCode, message: row.errorMessage ?? '' } : undefined
}

export function toOperation(row: Prisma.OperationGetPayload<typeof OPERATION_QUERY>): Operation {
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
