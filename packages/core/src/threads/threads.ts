import type { Actor } from '../access/actor.ts'
import { authorise, visibleTo } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
import type { Prisma, Thread } from '../gen/prisma/client.ts'
import { auditReading } from '../messages/audit-reading.ts'
import { type Message, pagesOfMessages } from '../messages/list-messages.ts'

export interface ThreadFilter {
  unread?: boolean | null | undefined
  blocked?: boolean | null | undefined
}

export async function findThread({ db }: Core, actor: Actor, id: string): Promise<Thread | undefined> {
  const thread = visibleTo(actor, isId(id) ? await db.thread.findUnique({ where: { id } }) : null)
  if (thread) authorise(actor, 'threads.use', thread.communityId)
  return thread
}

const THREAD_ORDER = {
  key: /^\d{1,14} [0-9a-f-]{36}$/,
  keyOf: ({ activeAt, id }: Thread) => `${activeAt.getTime()} ${id}`,
  toNode: (thread: Thread) => thread,
}

/** Most recently active first. */
export function listThreads(
  { db }: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & ThreadFilter,
): Promise<Page<Thread>> {
  authorise(actor, 'threads.use', communityId)
  const where = { communityId, ...matching(request) }
  return readPage(request, {
    ...THREAD_ORDER,
    rows: (after, take) => db.thread.findMany(pageQuery(where, after, take)),
    count: () => db.thread.count({ where }),
  })
}

type BotRef = { id: string; communityId: string }

export function threadsOfEach(
  { db }: Core,
  actor: Actor,
  bots: BotRef[],
  request: PageRequest & ThreadFilter,
): Promise<Map<BotRef, Page<Thread>>> {
  for (const { communityId } of bots) authorise(actor, 'threads.use', communityId)
  const [ids, where] = [idsOf(bots), matching(request)]
  return readPages(bots, request, {
    ...THREAD_ORDER,
    async rows(after, take) {
      const select = { id: true, threads: pageQuery(where, after, take) }
      return rowsByParent(await db.bot.findMany({ where: { id: ids }, select }), ({ threads }) => threads)
    },
    async counts() {
      const tallies = await db.thread.groupBy({ by: 'botId', where: { ...where, botId: ids }, _count: true })
      return countsByParent(tallies, 'botId')
    },
  })
}

function matching({ unread, blocked }: ThreadFilter): Prisma.ThreadWhereInput {
  return {
    signalsOnly: false,
    ...(typeof unread === 'boolean' && { unread: unread ? { gt: 0 } : 0 }),
    ...(typeof blocked === 'boolean' && { blockedAt: blocked ? { not: null } : null }),
  }
}

function pageQuery(
  where: Prisma.ThreadWhereInput,
  after: string | undefined,
  take: number,
): Pick<Prisma.ThreadFindManyArgs, 'where' | 'orderBy' | 'take'> {
  return { where: { ...where, ...(after && olderThan(after)) }, orderBy: [{ activeAt: 'desc' }, { id: 'desc' }], take }
}

function olderThan(key: string): Prisma.ThreadWhereInput {
  const [ms, id] = key.split(' ')
  const activeAt = new Date(Number(ms))
  return { OR: [{ activeAt: { lt: activeAt } }, { activeAt, id: { lt: id } }] }
}

/** The union of all of the pair's MLS groups, whatever has become of each. */
export async function messagesOfThreads(
  core: Core,
  actor: Actor,
  threads: Thread[],
  page: PageRequest,
): Promise<Map<Thread, Page<Message>>> {
  for (const { communityId } of threads) authorise(actor, 'threads.use', communityId)
  const readings = threads.map(({ communityId, peerInboxId: subject }) => {
    return { communityId, subject, summary: `Read the direct messages with ${subject}.` }
  })
  await auditReading(core, actor, 'thread.browsed', readings)

  const groups = await core.db.group.findMany({
    where: {
      communityId: { in: [...new Set(threads.map(({ communityId }) => communityId))] },
      dmId: { in: threads.map(({ dmId }) => dmId) },
    },
    select: { id: true, communityId: true, dmId: true },
  })
  const pairOf = ({ communityId, dmId }: { communityId: string; dmId: string | null }): string =>
    `${communityId}/${dmId}`
  const byPair = Map.groupBy(groups, pairOf)
  return pagesOfMessages(core, threads, (thread) => byPair.get(pairOf(thread)) ?? [], page)
}
