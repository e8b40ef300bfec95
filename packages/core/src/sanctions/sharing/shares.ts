import { hash, randomBytes } from 'node:crypto'
import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { authorise, visibleTo } from '../../access/permissions.ts'
import type { Core } from '../../core.ts'
import { isId } from '../../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../../database/paging.ts'
import { found, ReeveError } from '../../errors.ts'
import { namedCommunity } from '../../fleet/subjects.ts'
import type { Prisma } from '../../gen/prisma/client.ts'
import { label } from '../../input/fields.ts'
import { parseInput } from '../../input/parse.ts'
import { runCommand } from '../command.ts'
import { cancelRemovals } from '../removals/cancel.ts'

export interface BanShare {
  id: string
  name: string
  createdAt: Date
  /** The names of the communities that follow by it. */
  followers: string[]
}

const SHARE_QUERY = {
  include: {
    follows: { select: { communityId: true, community: { select: { name: true } } }, orderBy: { id: 'asc' } },
  },
} satisfies Prisma.BanShareDefaultArgs

export function hashOfCode(code: string): string {
  return hash('sha256', code.trim())
}

export async function shareBans(core: Core, actor: Actor, input: unknown): Promise<{ id: string; secret: string }> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'lists.manage', communityId)
  const { name } = parseInput(z.object({ name: label }), input)
  const secret = `bans_${randomBytes(24).toString('base64url')}`

  const { id, repeated } = await runCommand(core, actor, {
    ...{ name: 'shareBans', input, communityId },
    prepare: async (id) => async (tx) => {
      await tx.banShare.create({ data: { id, communityId, name, codeHash: hashOfCode(secret) } })
      const summary = `Made the code "${name}", by which other communities can follow the bans.`
      return { audit: [{ author: actor, action: 'ban_list.shared', subject: id, summary }], wake: [] }
    },
  })
  if (repeated) throw new ReeveError('ALREADY_DONE', 'This code was made already, and is shown only once.')
  return { id, secret }
}

/** Those who followed by the code stop at once. */
export async function revokeBanShare(core: Core, actor: Actor, input: unknown): Promise<BanShare> {
  const { shareId: id } = parseInput(z.object({ shareId: z.string() }), input)
  const row = isId(id) ? await core.db.banShare.findUnique({ where: { id }, ...SHARE_QUERY }) : null
  const share = found(visibleTo(actor, row), 'shared list')
  const { communityId, name } = share
  authorise(actor, 'lists.manage', communityId)

  await runCommand(core, actor, {
    ...{ name: 'revokeBanShare', input, communityId, resultId: id },
    prepare: async () => async (tx) => {
      const { count } = await tx.banShare.updateMany({
        where: { id, revokedAt: null },
        data: { revokedAt: new Date() },
      })
      if (count === 0) return { audit: [], wake: [] }
      await tx.banFollow.deleteMany({ where: { shareId: id } })
      const followers = { communityId: { in: share.follows.map((follow) => follow.communityId) } }
      return {
        wake: await cancelRemovals(tx, { sanction: { communityId }, operation: followers }),
        audit: [{ author: actor, action: 'ban_list.unshared', subject: id, summary: `Revoked the code "${name}".` }],
      }
    },
  })
  return toShare({ ...share, follows: [] })
}

export function listBanShares(
  { db }: Core,
  actor: Actor,
  communityId: string,
  page: PageRequest,
): Promise<Page<BanShare>> {
  authorise(actor, 'lists.manage', communityId)
  const where = { communityId, revokedAt: null }
  return readPageById(page, {
    rows: ({ id, ...query }) => db.banShare.findMany({ where: { ...where, id }, ...query, ...SHARE_QUERY }),
    count: () => db.banShare.count({ where }),
    toNode: toShare,
  })
}

function toShare({ id, name, createdAt, follows }: Prisma.BanShareGetPayload<typeof SHARE_QUERY>): BanShare {
  return { id, name, createdAt, followers: follows.map(({ community }) => community.name) }
}
