import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { escapeLike, textColumn } from '../database/columns.ts'
import { Prisma } from '../gen/prisma/client.ts'
import { memberRefs } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { acquaintancesOf, anyoneSeenBy } from './acquaintances.ts'
import { generatedName } from './generated-name.ts'

/** How a community's operators know an inbox. */
export interface Profile {
  inboxId: string
  name: string
  nickname: string | null
  addresses: string[]
  isBot: boolean
  simulated: boolean
  known: boolean
}

const SHORTEST_NAME_SEARCH = 3
const MOST_NAMED = 5000

/** A row for each of a query's inbox ids. The caller answers for the actor's right to know them. */
export function profilesOf(communityId: string, inboxIds: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT p.id AS "inboxId", n.nickname, b.id IS NOT NULL AS "isBot", d."inboxId" IS NOT NULL AS simulated, true AS known,
      coalesce(b.name, n.nickname, d.label, ${generatedName(communityId, Prisma.sql`p.id`)}) AS name,
      coalesce(i.addresses, array_remove(ARRAY[b.address], NULL)) AS addresses
    FROM (${inboxIds}) AS p (id)
    LEFT JOIN "Bot" b ON b."inboxId" = p.id AND b."communityId" = ${communityId}
    LEFT JOIN "Nickname" n ON n."inboxId" = p.id AND n."communityId" = ${communityId}
    LEFT JOIN "DemoMember" d ON d."inboxId" = p.id AND d."communityId" = ${communityId}
    LEFT JOIN "Inbox" i ON i.id = p.id`
}

/**
 * Any inbox id has a name. Addresses are cached for all communities at once, so they are given, and followed, only for
 * someone whom the actor has come across in this one.
 */
export async function findProfiles(
  { db }: Core,
  actor: Actor,
  communityId: string,
  input: unknown,
): Promise<Profile[]> {
  authorise(actor, 'community.enter', communityId)
  const { members } = parseInput(z.object({ members: memberRefs }), input)
  const given = new Set<string>(members.flatMap((ref) => ('inboxId' in ref ? ref.inboxId : [])))
  const addresses = members.flatMap((ref) => ('address' in ref ? ref.address : []))
  const holders =
    addresses.length === 0
      ? []
      : await db.$queryRaw<{ id: string }[]>`
          SELECT id FROM "Inbox" WHERE addresses && ${addresses}::text[]
          UNION SELECT "inboxId" FROM "Bot" WHERE "communityId" = ${communityId} AND address = ANY(${addresses}::text[])`

  const ids = [...new Set([...given, ...holders.map(({ id }) => id)])]
  const [profiles, seen] = await Promise.all([
    db.$queryRaw<Profile[]>(profilesOf(communityId, Prisma.sql`SELECT unnest(${ids}::text[])`)),
    db.$queryRaw<{ id: string }[]>`
      SELECT DISTINCT id FROM (${anyoneSeenBy(actor, communityId)}) AS seen (id) WHERE id = ANY(${ids}::text[])`,
  ])
  const known = new Set(seen.map(({ id }) => id))
  return profiles.flatMap((profile) => {
    if (known.has(profile.inboxId)) return profile
    return given.has(profile.inboxId) ? { ...profile, addresses: [], known: false } : []
  })
}

/** For other lists, so that a search finds people by the name that it shows. */
export async function inboxesNamed({ db }: Core, actor: Actor, communityId: string, search: string): Promise<string[]> {
  const part = search.trim()
  if (part.length < SHORTEST_NAME_SEARCH) return []
  const everyone = Prisma.sql`SELECT DISTINCT id FROM (${acquaintancesOf(actor, communityId)}) AS a (id)`
  const rows = await db.$queryRaw<Pick<Profile, 'inboxId'>[]>`
    SELECT "inboxId" FROM (${profilesOf(communityId, everyone)}) AS p
    WHERE name ILIKE ${`%${escapeLike(textColumn(part))}%`} ORDER BY 1 LIMIT ${MOST_NAMED}`
  return rows.map(({ inboxId }) => inboxId)
}
