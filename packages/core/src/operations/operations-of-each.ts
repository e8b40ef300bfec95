import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { NUMBER_KEY, type Page, type PageRequest } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
import type { OperationStatus, Prisma } from '../gen/prisma/client.ts'
import { OPERATION_QUERY, type Operation, operationsSeenBy, toOperation } from './operations.ts'

type Parent = { id: string; communityId: string }

const ORDER = {
  key: NUMBER_KEY,
  keyOf: ({ position }: Parameters<typeof toOperation>[0]) => String(position),
  toNode: toOperation,
}

function seenBy(actor: Actor, parents: Parent[]): Prisma.OperationWhereInput[] {
  return Array.from(new Set(parents.map(({ communityId }) => communityId)), (id) => operationsSeenBy(actor, id))
}

/** Newest first. */
export function operationsOfGroups(
  { db }: Core,
  actor: Actor,
  groups: Parent[],
  page: PageRequest,
): Promise<Map<Parent, Page<Operation>>> {
  const ids = idsOf(groups)
  const where = { OR: seenBy(actor, groups), NOT: { held: true, parentId: { not: null } } }
  return readPages(groups, page, {
    ...ORDER,
    async rows(after, take) {
      const position = after ? { lt: BigInt(after) } : undefined
      const operations = {
        where: { ...where, position },
        orderBy: { position: 'desc' },
        take,
        ...OPERATION_QUERY,
      } as const
      const found = await db.group.findMany({ where: { id: ids }, select: { id: true, operations } })
      return rowsByParent(found, (group) => group.operations)
    },
    async counts() {
      const tallies = await db.operation.groupBy({ by: 'groupId', where: { ...where, groupId: ids }, _count: true })
      return countsByParent(tallies, 'groupId')
    },
  })
}

/** Each group's part in a fleet operation, oldest first. */
export function groupResultsOfEach(
  { db }: Core,
  actor: Actor,
  parents: Parent[],
  request: PageRequest & { status?: OperationStatus[] | null | undefined },
): Promise<Map<Parent, Page<Operation>>> {
  const ids = idsOf(parents)
  const where = {
    OR: seenBy(actor, parents),
    counts: true,
    status: request.status ? { in: request.status } : undefined,
  }
  return readPages(parents, request, {
    ...ORDER,
    async rows(after, take) {
      const position = after ? { gt: BigInt(after) } : undefined
      const children = {
        where: { ...where, position },
        orderBy: { position: 'asc' },
        take,
        ...OPERATION_QUERY,
      } as const
      const found = await db.operation.findMany({ where: { id: ids }, select: { id: true, children } })
      return rowsByParent(found, (parent) => parent.children)
    },
    async counts() {
      const tallies = await db.operation.groupBy({ by: 'parentId', where: { ...where, parentId: ids }, _count: true })
      return countsByParent(tallies, 'parentId')
    },
  })
}
