import type { Actor } from '../access/actor.ts'
import { authorise, visibleTo } from '../access/permissions.ts'
import type { Core, Reader } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import type { InvitationPolicy, Prisma } from '../gen/prisma/client.ts'

export interface Bot {
  id: string
  communityId: string
  name: string
  inboxId: string
  address: string
  invitations: InvitationPolicy
  standbyBotId: string | null
  registered: boolean
  skippedInvitations: number
  createdAt: Date
}

export const BOT_QUERY = {
  omit: { walletKey: true },
  include: { installations: { select: { registeredAt: true, skippedWelcomes: true } } },
} satisfies Prisma.BotDefaultArgs

export function toBot({ installations, ...row }: Prisma.BotGetPayload<typeof BOT_QUERY>): Bot {
  return {
    ...row,
    registered: installations.some(({ registeredAt }) => registeredAt !== null),
    skippedInvitations: installations.reduce((sum, { skippedWelcomes }) => sum + skippedWelcomes, 0),
  }
}

export async function findBot({ db }: Core, actor: Actor, id: string): Promise<Bot | undefined> {
  const row = visibleTo(actor, isId(id) ? await db.bot.findUnique({ where: { id }, ...BOT_QUERY }) : null)
  return row && toBot(row)
}

export async function findBots({ db }: Core, actor: Actor, ids: string[]): Promise<Map<string, Bot>> {
  const rows = await db.bot.findMany({ where: { id: { in: ids.filter(isId) } }, ...BOT_QUERY })
  return new Map(rows.filter((row) => visibleTo(actor, row)).map((row) => [row.id, toBot(row)]))
}

export function listBots({ db }: Core, actor: Actor, communityId: string, page: PageRequest): Promise<Page<Bot>> {
  authorise(actor, 'community.read', communityId)
  return readPageById(page, {
    rows: ({ id, ...query }) => db.bot.findMany({ where: { communityId, id }, ...query, ...BOT_QUERY }),
    count: () => db.bot.count({ where: { communityId } }),
    toNode: toBot,
  })
}

/** The community's bots by inbox id. */
export async function botsOf({ db }: Core, communityId: string): Promise<Map<string, Bot>> {
  const rows = await db.bot.findMany({ where: { communityId }, ...BOT_QUERY })
  return new Map(rows.map((row) => [row.inboxId, toBot(row)]))
}

export async function botInboxesOf({ db }: Pick<Reader, 'db'>, communityId: string): Promise<Set<string>> {
  const rows = await db.bot.findMany({ where: { communityId }, select: { inboxId: true } })
  return new Set(rows.map(({ inboxId }) => inboxId))
}
