import { INTEGRITY_LIMITS } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { NUMBER_KEY, type Page, type PageRequest, readPage } from '../database/paging.ts'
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
export function listGaps(
  { db }: Core,
  actor: Actor,
  { id: groupId, communityId, state }: Group,
  request: PageRequest & { open?: boolean | null | undefined },
): Promise<Page<Gap>> {
  authorise(actor, 'community.read', communityId, groupId)
  const dueAt = typeof request.open === 'boolean' ? (request.open ? { not: null } : null) : undefined
  const where = { groupId, dueAt, ...moreThanLate() }
  return readPage(request, {
    key: NUMBER_KEY,
    rows: (after, take) =>
      db.gap.findMany({
        where: { ...where, id: after ? { lt: BigInt(after) } : undefined },
        orderBy: { id: 'desc' },
        take,
      }),
    keyOf: ({ id }) => String(id),
    count: () => db.gap.count({ where }),
    toNode: (row) => ({ ...row, authorInboxId: ownerOf(state, row.author) }),
  })
}
