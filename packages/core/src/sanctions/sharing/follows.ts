import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { authorise } from '../../access/permissions.ts'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import { ReeveError } from '../../errors.ts'
import { namedCommunity } from '../../fleet/subjects.ts'
import { parseInput } from '../../input/parse.ts'
import { runCommand } from '../command.ts'
import { cancelRemovals } from '../removals/cancel.ts'
import { screenGroups } from './screen.ts'
import { hashOfCode } from './shares.ts'

const MOST_FOLLOWED = 50

export interface FollowedList {
  id: string
  /** Of the community that shares it. */
  name: string
  since: Date
}

interface Offer {
  shareId: string
  sourceId: string
  name: string
}

/** The names of the followed communities, by id. */
export async function sourcesOf(tx: Transaction, communityId: string): Promise<Map<string, string>> {
  return new Map((await readFollows(tx, communityId)).map(({ sourceId, name }) => [sourceId, name]))
}

export function listFollowedLists({ db }: Core, actor: Actor, communityId: string): Promise<FollowedList[]> {
  authorise(actor, 'community.read', communityId)
  return readFollows(db, communityId)
}

function readFollows(tx: Transaction, communityId: string): Promise<(FollowedList & { sourceId: string })[]> {
  return tx.$queryRaw`
    SELECT f.id, f."sourceId", c.name, f."createdAt" AS since
    FROM "BanFollow" f JOIN "Community" c ON c.id = f."sourceId" WHERE f."communityId" = ${communityId} ORDER BY f.id`
}

export async function offerOf(tx: Transaction, communityId: string, input: unknown): Promise<Offer> {
  const { code } = parseInput(z.object({ code: z.string() }), input)
  // The lock keeps a revocation from passing a follower who is just arriving.
  const [offer] = await tx.$queryRaw<Offer[]>`
    SELECT s.id AS "shareId", c.id AS "sourceId", c.name FROM "BanShare" s JOIN "Community" c ON c.id = s."communityId"
    WHERE s."codeHash" = ${hashOfCode(code)} AND s."revokedAt" IS NULL FOR SHARE OF s`
  if (!offer) {
    throw new ReeveError('NOT_FOUND', 'No list on this Reeve is shared by that code. It may have been revoked.')
  }
  if (offer.sourceId === communityId) throw new ReeveError('BAD_INPUT', "code: is for this community's own list.")
  return offer
}

/** The list takes effect at once, and so does each later change to it. */
export async function followBans(core: Core, actor: Actor, input: unknown): Promise<{ communityId: string }> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'lists.manage', communityId)

  await runCommand(core, actor, {
    ...{ name: 'followBans', input, communityId },
    prepare: async (id) => async (tx) => {
      const { name, ...offer } = await offerOf(tx, communityId, input)
      const { count } = await tx.banFollow.createMany({ data: { id, communityId, ...offer }, skipDuplicates: true })
      if (count === 0) return { audit: [], wake: [] }
      if ((await tx.banFollow.count({ where: { communityId } })) > MOST_FOLLOWED) {
        throw new ReeveError('LIMIT_EXCEEDED', `A community follows at most ${MOST_FOLLOWED} lists.`)
      }
      return {
        wake: await screenGroups(tx, communityId),
        audit: [
          { author: actor, action: 'ban_list.followed', subject: id, summary: `Followed the bans of "${name}".` },
        ],
      }
    },
  })
  return { communityId }
}

export async function unfollowBans(core: Core, actor: Actor, input: unknown): Promise<{ communityId: string }> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'lists.manage', communityId)
  const { followId: id } = parseInput(z.object({ followId: z.string() }), input)

  await runCommand(core, actor, {
    ...{ name: 'unfollowBans', input, communityId },
    prepare: async () => async (tx) => {
      const follow = (await readFollows(tx, communityId)).find((each) => each.id === id)
      if (!follow) throw new ReeveError('NOT_FOUND', 'This community follows no list with that id.')
      await tx.banFollow.deleteMany({ where: { id } })
      const summary = `Stopped following the bans of "${follow.name}".`
      return {
        wake: await cancelRemovals(tx, { sanction: { communityId: follow.sourceId }, operation: { communityId } }),
        audit: [{ author: actor, action: 'ban_list.unfollowed', subject: id, summary }],
      }
    },
  })
  return { communityId }
}
