import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, visibleTo } from '../access/permissions.ts'
import { BOT_QUERY, type Bot, toBot } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import type { Prisma, Roster as RosterRow } from '../gen/prisma/client.ts'
import { parseInput } from '../input/parse.ts'
import { hasSigned, lockRoster, summaryOf } from './log/roster-write.ts'

export interface Roster extends RosterRow {
  bot: Bot
  /** Admins whose role no checkpoint has sealed yet. */
  provisionalAdmins: string[]
  lastCheckpoint: number
  hasRivalCheckpoints: boolean
  eventCount: number
  unsealedEventCount: number
}

const ROSTER_QUERY = { include: { bot: BOT_QUERY } } satisfies Prisma.RosterDefaultArgs
/** One whose first update has yet to arrive is nobody's business. */
const BEGUN = { updateCount: { gt: 0 } }

function toRoster(row: Prisma.RosterGetPayload<typeof ROSTER_QUERY>): Roster {
  const { seal, events } = summaryOf(row)
  return {
    ...row,
    bot: toBot(row.bot),
    provisionalAdmins: [...new Set(row.admins).difference(new Set(seal.admins))],
    lastCheckpoint: seal.number,
    hasRivalCheckpoints: seal.rivals !== undefined,
    eventCount: events,
    unsealedEventCount: Math.max(0, events - seal.seen),
  }
}

export async function findRosters({ db }: Core, actor: Actor, ids: string[]): Promise<Map<string, Roster>> {
  const rows = await db.roster.findMany({ where: { id: { in: ids.filter(isId) }, ...BEGUN }, ...ROSTER_QUERY })
  return new Map(rows.filter((row) => visibleTo(actor, row)).map((row) => [row.id, toRoster(row)]))
}

export async function findRoster(core: Core, actor: Actor, id: string): Promise<Roster | undefined> {
  return (await findRosters(core, actor, [id])).get(id)
}

export async function namedRoster(core: Core, actor: Actor, input: unknown): Promise<Roster> {
  const { rosterId } = parseInput(z.object({ rosterId: z.string() }), input)
  return found(await findRoster(core, actor, rosterId), 'roster')
}

export function listRosters(
  { db }: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & { archived?: boolean | null | undefined },
): Promise<Page<Roster>> {
  authorise(actor, 'community.read', communityId)
  const where = { communityId, archived: request.archived ?? false, ...BEGUN }
  return readPageById(request, {
    rows: ({ id, ...query }) => db.roster.findMany({ where: { ...where, id }, ...query, ...ROSTER_QUERY }),
    count: () => db.roster.count({ where }),
    toNode: toRoster,
  })
}

/** Locks a roster for an operator's change, which makes it the community's own. */
export async function adopt(tx: Transaction, id: string): Promise<RosterRow> {
  const roster = await lockRoster(tx, id)
  if (roster.archived) throw new ReeveError('BAD_INPUT', 'rosterId: this roster is archived. Restore it first.')
  return roster.adopted ? roster : tx.roster.update({ where: { id }, data: { adopted: true, dueAt: new Date() } })
}

/** A bot that has left is sent nothing more, and would undo the others' work if it went on enforcing its copy. */
export async function isCutOff(tx: Transaction, roster: RosterRow, bot: string): Promise<boolean> {
  if (!isFormerAdmin(roster, bot)) return false
  return (await tx.rosterMember.count({ where: { rosterId: roster.id, inboxId: bot } })) === 0
}

/** `isCutOff` for rosters that the actor has been shown, in one query. */
export async function frozenRosters({ db }: Core, _: Actor, rosters: Roster[]): Promise<Map<Roster, boolean>> {
  const former = rosters.filter((roster) => isFormerAdmin(roster, roster.bot.inboxId))
  const OR = former.map(({ id, bot }) => ({ rosterId: id, inboxId: bot.inboxId }))
  const listed = former.length > 0 ? await db.rosterMember.findMany({ where: { OR } }) : []
  return new Map(former.map((roster) => [roster, !listed.some(({ rosterId }) => rosterId === roster.id)]))
}

function isFormerAdmin(roster: RosterRow, bot: string): boolean {
  return !roster.admins.includes(bot) && hasSigned(summaryOf(roster), bot)
}
