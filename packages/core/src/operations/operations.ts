import { type Actor, type Author, authorOf } from '../access/actor.ts'
import { authorise, visibleTo } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { NUMBER_KEY, type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { OperationKind, OperationStatus, Prisma, StepStatus } from '../gen/prisma/client.ts'

export interface StoredFailure {
  code: string
  message: string
}

export interface Operation {
  id: string
  groupId: string
  kind: OperationKind
  status: OperationStatus
  author: Author
  error: StoredFailure | undefined
  results: { member: string; error: StoredFailure | undefined }[]
  steps: { description: string; status: StepStatus }[]
  createdAt: Date
  finishedAt: Date | null
}

const TITLES: Record<OperationKind, string> = {
  CREATE_GROUP: 'create the group',
  UPDATE_GROUP: 'edit the group',
  ADD_MEMBERS: 'add members',
  REMOVE_MEMBERS: 'remove members',
  SET_ROLE: 'change a role',
  SET_POLICIES: 'change policies',
  ROTATE_SUPER_ADMIN: 'rotate a super admin',
  RAISE_MIN_VERSION: 'raise the minimum version',
  SEND_MESSAGE: 'send a message',
  ANNOUNCE: 'announce that it can read the group',
  SYNC_DEVICES: "bring members' devices up to date",
  CARRY_OUT_LEAVE: 'carry out a request to leave',
}

/** Fits after "to" or "could not". */
export function titleOf(kind: OperationKind): string {
  return TITLES[kind]
}

const OPERATION_QUERY = {
  omit: { plan: true },
  include: {
    results: { orderBy: { position: 'asc' } },
    steps: { orderBy: { id: 'asc' }, select: { description: true, status: true } },
  },
} satisfies Prisma.OperationDefaultArgs

export async function findOperation({ db }: Core, actor: Actor, id: string): Promise<Operation | undefined> {
  const row = visibleTo(actor, isId(id) ? await db.operation.findUnique({ where: { id }, ...OPERATION_QUERY }) : null)
  return row && toOperation(row)
}

export function listOperations(
  { db }: Core,
  actor: Actor,
  group: { id: string; communityId: string },
  page: PageRequest,
): Promise<Page<Operation>> {
  authorise(actor, 'community.read', group.communityId)
  return readPage(page, {
    key: NUMBER_KEY,
    rows: (after, take) =>
      db.operation.findMany({
        where: { groupId: group.id, position: after ? { lt: BigInt(after) } : undefined },
        orderBy: { position: 'desc' },
        take,
        ...OPERATION_QUERY,
      }),
    keyOf: (row) => String(row.position),
    count: () => db.operation.count({ where: { groupId: group.id } }),
    toNode: toOperation,
  })
}

export function failureOf(row: { errorCode: string | null; errorMessage: string | null }): StoredFailure | undefined {
  return row.errorCode ? { code: row.errorCode, message: row.errorMessage ?? '' } : undefined
}

function toOperation(row: Prisma.OperationGetPayload<typeof OPERATION_QUERY>): Operation {
  const { id, groupId, kind, status, steps, createdAt, finishedAt } = row
  const error = failureOf(row)
  const results = row.results.map((result) => ({ member: result.member, error: failureOf(result) ?? error }))
  return { id, groupId, kind, status, author: authorOf(row), error, results, steps, createdAt, finishedAt }
}
