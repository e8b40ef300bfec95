import { type Actor, type Author, authorOf } from '../../access/actor.ts'
import { authorise } from '../../access/permissions.ts'
import type { Core } from '../../core.ts'
import { escapeLike, textColumn } from '../../database/columns.ts'
import { readNewestFirst } from '../../database/newest-first.ts'
import type { Page, PageRequest } from '../../database/paging.ts'
import type { Prisma, Sanction } from '../../gen/prisma/client.ts'
import { inboxesNamed } from '../../people/profiles.ts'
import { holdersOf, inForce } from '../in-force.ts'
import { sourcesOf } from '../sharing/follows.ts'

export interface Ban extends Pick<Sanction, 'id' | 'inboxId' | 'reason' | 'expiresAt' | 'createdAt'> {
  member: string
  /** The followed community whose ban it is. */
  source: string | undefined
  /** Who banned stays within their community. */
  author: Author | undefined
}

interface BanFilter {
  search?: string | null | undefined
  origin?: 'OWN' | 'FOLLOWED' | null | undefined
}

/** The community-wide bans in force, its own and those that it follows, newest first. */
export async function listBans(
  core: Core,
  actor: Actor,
  communityId: string,
  { search, origin, ...page }: PageRequest & BanFilter,
): Promise<Page<Ban>> {
  authorise(actor, 'community.read', communityId)
  const { db } = core
  const sources = origin === 'OWN' ? new Map<string, string>() : await sourcesOf(db, communityId)
  const exceptions = sources.size > 0 ? await db.banException.findMany({ where: { communityId } }) : []
  const spared = exceptions.flatMap(({ member, inboxId }) => (inboxId ? [member, inboxId] : member))
  const followed: Prisma.SanctionWhereInput = {
    communityId: { in: [...sources.keys()] },
    member: { notIn: spared },
    OR: [{ inboxId: null }, { inboxId: { notIn: spared } }],
  }

  const words = search?.trim() && ({ contains: escapeLike(textColumn(search.trim())), mode: 'insensitive' } as const)
  const address = search?.trim().toLowerCase() ?? ''
  const holders = /^0x[0-9a-f]{40}$/.test(address)
    ? await holdersOf(db, address)
    : await inboxesNamed(core, actor, communityId, address)
  const where: Prisma.SanctionWhereInput = {
    kind: 'BAN',
    communityWide: true,
    AND: [
      inForce(),
      origin === 'FOLLOWED' ? followed : sources.size > 0 ? { OR: [{ communityId }, followed] } : { communityId },
      words ? { OR: [{ member: words }, { inboxId: words }, { reason: words }, { inboxId: { in: holders } }] } : {},
    ],
  }
  return readNewestFirst(page, {
    rows: ({ id, ...query }) => db.sanction.findMany({ where: { ...where, id }, ...query }),
    count: () => db.sanction.count({ where }),
    toNode(row): Ban {
      const { id, member, inboxId, reason, expiresAt, createdAt } = row
      const author = row.communityId === communityId ? authorOf(row) : undefined
      const source = sources.get(row.communityId)
      return { id, member: member ?? '', inboxId, reason, expiresAt, createdAt, source, author }
    },
  })
}
