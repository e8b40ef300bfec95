import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authoriseList } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { escapeLike, textColumn } from '../database/columns.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import { Prisma, Role } from '../gen/prisma/client.ts'
import { text, withDefault } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { bannedAmong } from '../sanctions/bans/banned.ts'
import { acquaintancesOf, withinLimit } from './acquaintances.ts'
import { type Profile, profilesOf } from './profiles.ts'

export interface ListedPerson extends Profile {
  groupCount: number
  role: Role | null
  devices: number
  joinedAt: Date | null
  banned: boolean
}

type Row = Omit<ListedPerson, 'banned'> & { key: string }

const { sql } = Prisma

/** Each is text that sorts as its value does, so that one kind of cursor serves them all. */
const SORT_KEYS = {
  NAME: sql`lower(name)`,
  ROLE: sql`CASE role WHEN 'SUPER_ADMIN' THEN '0' WHEN 'ADMIN' THEN '1' WHEN 'MEMBER' THEN '2' ELSE '3' END || lower(name)`,
  GROUPS: sql`lpad(coalesce(groups, 0)::text, 9, '0')`,
  JOINED: sql`coalesce(to_char("joinedAt", 'YYYYMMDDHH24MISSMS'), '')`,
}

export const PERSON_SORTS = Object.keys(SORT_KEYS) as (keyof typeof SORT_KEYS)[]

const filters = z.object({
  search: withDefault(text(200).trim().transform(textColumn), ''),
  groupId: z.string().transform(textColumn).nullish(),
  inGroups: z.boolean().nullish(),
  role: z.enum(Role).nullish(),
  sort: withDefault(z.enum(PERSON_SORTS), 'NAME'),
  descending: withDefault(z.boolean(), false),
})

/** A query for the actor's groups in which a bot still follows who comes and goes. */
export function followedGroups(actor: Actor, communityId: string): Prisma.Sql {
  return sql`
    SELECT g.id FROM "Group" g JOIN "Lane" l ON l.id = g."actingLaneId" AND l.status IN ('ACTIVE', 'PAUSED', 'FORKED')
    WHERE g."communityId" = ${communityId} AND g."dmId" IS NULL AND ${withinLimit(actor, communityId, sql`g.id`)}`
}

export function listPeople(
  { db }: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & Partial<z.input<typeof filters>>,
): Promise<Page<ListedPerson>> {
  authoriseList(actor, 'community.read', communityId)
  const { search, groupId, inGroups, role, sort, descending } = parseInput(filters, request)
  const groups = groupId
    ? sql`SELECT id FROM "Group" WHERE id = ${groupId} AND "communityId" = ${communityId} AND "dmId" IS NULL
        AND ${withinLimit(actor, communityId, sql`id`)}`
    : followedGroups(actor, communityId)
  const everyone =
    groupId || inGroups
      ? sql`SELECT id FROM places`
      : sql`SELECT DISTINCT id FROM (${acquaintancesOf(actor, communityId)}) AS a (id)`
  const conditions = [
    search ? matching(search) : sql`true`,
    role ? sql`role = ${role}::"Role"` : sql`true`,
    inGroups === false ? sql`groups IS NULL` : sql`true`,
  ]
  const people = sql`
    WITH places AS (
      SELECT "inboxId" AS id, count(*)::int AS groups, max(role) AS role, max(devices) AS devices, min("joinedAt") AS "joinedAt"
      FROM "Member" WHERE "groupId" IN (${groups}) GROUP BY 1)
    SELECT p.*, coalesce(groups, 0) AS "groupCount", role::text, coalesce(devices, 0) AS devices, "joinedAt",
      (${SORT_KEYS[sort]} || ' ' || "inboxId") COLLATE "C" AS key
    FROM (${profilesOf(communityId, everyone)}) AS p LEFT JOIN places ON id = "inboxId"
    WHERE ${Prisma.join(conditions, ' AND ')}`
  const [beyond, order] = descending ? [sql`<`, sql`DESC`] : [sql`>`, sql`ASC`]

  return readPage(request, {
    key: /^[^\0]{0,400} [0-9a-f]{64}$/,
    async rows(after, take) {
      const rows = await db.$queryRaw<Row[]>`
        SELECT * FROM (${people}) AS people WHERE ${after ? sql`key ${beyond} ${after}` : sql`true`}
        ORDER BY key ${order} LIMIT ${take}`
      const ids = rows.map(({ inboxId }) => inboxId)
      const banned = await bannedAmong(db, communityId, ids, groupId ?? undefined)
      return rows.map((row) => ({ ...row, banned: banned.has(row.inboxId) }))
    },
    keyOf: ({ key }) => key,
    async count() {
      const [row] = await db.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total FROM (${people}) AS people`
      return row?.total ?? 0
    },
    toNode: (row) => row,
  })
}

/** Ids match only from their start, or "bee" would find a great many. */
function matching(search: string): Prisma.Sql {
  const part = escapeLike(search)
  const start = `${part.toLowerCase()}%`
  return sql`(name ILIKE ${`%${part}%`} OR "inboxId" LIKE ${start} OR ' ' || array_to_string(addresses, ' ') LIKE ${`% ${start}`})`
}
