import { INTEGRITY_LIMITS } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { NUMBER_KEY, type Page, type PageRequest } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
import type { Gap as GapRow, Prisma } from '../gen/prisma/client.ts'
import type { Group } from '../groups/groups.ts'
import { ownerOf } from './peers.ts'

export interface Gap extends GapRow {
  authorInboxId: string | undefined
}

/** A late delivery makes no noise. */
export function moreThanLate(): Prisma.GapWhereInput {
  return { OR: [{ dueAt: null }, { noticedAt: { lte: new Date(Date.now() - INTEGRITY_LIMITS.lateMs) } }] }
}

/** Newest first. */
export function gapsOfEach(
  { db }: Core,
  actor: Actor,
  groups: Group[],
  request: PageRequest & { open?: boolean | null | undefined },
): Promise<Map<Group, Page<Gap>>> {
  for (const { id, communityId } of groups) authorise(actor, 'community.read', communityId, id)
  const dueAt = typeof request.open === 'boolean' ? (request.open ? { not: null } : null) : undefined
  const where = { dueAt, ...moreThanLate() }
  return readPages(groups, request, {
    key: NUMBER_KEY,
    async rows(after, take) {
      const gaps = {
        where: { ...where, id: after ? { lt: BigInt(after) } : undefined },
        orderBy: { id: 'desc' },
        take,
      } as const
      const found = await db.group.findMany({ where: { id: idsOf(groups) }, select: { id: true, gaps } })
      return rowsByParent(found, (group) => group.gaps)
    },
    keyOf: ({ id }: GapRow) => String(id),
    async counts() {
      const tallies = await db.gap.groupBy({ by: 'groupId', where: { ...where, groupId: idsOf(groups) }, _count: true })
      return countsByParent(tallies, 'groupId')
    },
    toNode: (row, { state }) => ({ ...row, authorInboxId: ownerOf(state, row.author) }),
  })
}
