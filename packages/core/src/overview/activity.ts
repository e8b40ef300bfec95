import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authoriseList, maySomewhere } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { DAY_MS, MINUTE_MS } from '../durations.ts'
import { Prisma } from '../gen/prisma/client.ts'
import { withDefault } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { withinLimit } from '../people/acquaintances.ts'

export interface DayOfActivity {
  /** As 2027-01-31. */
  day: string
  messages: number
  /** Both are undefined for a role that may not see cases. */
  casesOpened: number | undefined
  casesResolved: number | undefined
}

const DAYS = 'must be from 1 to 30'
const OFFSET = 'must be from -840 to 840'

const request = z.object({
  days: withDefault(z.int().min(1, DAYS).max(30, DAYS), 14),
  utcOffsetMinutes: withDefault(z.int().min(-840, OFFSET).max(840, OFFSET), 0),
})

/** Oldest first, ending with today. Its cost follows the number of groups and cases, and not that of messages. */
export async function activityOf(
  { db }: Core,
  actor: Actor,
  communityId: string,
  input: unknown,
): Promise<DayOfActivity[]> {
  authoriseList(actor, 'community.read', communityId)
  const { days, utcOffsetMinutes } = parseInput(request, input)
  const offsetMs = utcOffsetMinutes * MINUTE_MS
  const firstDay = Math.floor((Date.now() + offsetMs) / DAY_MS) - days + 1
  const since = new Date(firstDay * DAY_MS - offsetMs)
  const visible = Prisma.sql`"communityId" = ${communityId} AND ${withinLimit(actor, communityId, Prisma.sql`"groupId"`)}`

  /** `events` is a query for a time and an amount. */
  async function perDay(events: Prisma.Sql): Promise<(index: number) => number> {
    const rows = await db.$queryRaw<{ index: number; amount: number }[]>`
      SELECT floor(date_part('epoch', at - ${since}::timestamptz) / 86400)::int AS index, sum(amount)::int AS amount
      FROM (${events}) AS events (at, amount) WHERE at >= ${since} GROUP BY 1`
    return (index) => rows.find((row) => row.index === index)?.amount ?? 0
  }

  const seesCases = maySomewhere(actor, 'cases.work', communityId)
  const [messages, opened, resolved] = await Promise.all([
    perDay(Prisma.sql`SELECT hour, messages FROM "GroupActivity" JOIN "Group" ON id = "groupId" WHERE ${visible}`),
    seesCases ? perDay(Prisma.sql`SELECT "createdAt", 1 FROM "Case" WHERE ${visible}`) : undefined,
    seesCases ? perDay(Prisma.sql`SELECT "resolvedAt", 1 FROM "Case" WHERE ${visible}`) : undefined,
  ])
  return Array.from({ length: days }, (_, index) => ({
    day: new Date((firstDay + index) * DAY_MS).toISOString().slice(0, 10),
    messages: messages(index),
    casesOpened: opened?.(index),
    casesResolved: resolved?.(index),
  }))
}
