import type { Actor } from '../access/actor.ts'
import { authorise, visibleTo } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { Prisma, Thread } from '../gen/prisma/client.ts'
import { BROWSING_MS, type Message, pageOfMessages, written } from '../messages/list-messages.ts'

export interface ThreadFilter {
  unread?: boolean | null | undefined
  blocked?: boolean | null | undefined
}

export async function findThread({ db }: Core, actor: Actor, id: string): Promise<Thread | undefined> {
  const thread = visibleTo(actor, isId(id) ? await db.thread.findUnique({ where: { id } }) : null)
  if (thread) authorise(actor, 'threads.use', thread.communityId)
  return thread
}

/** Most recently active first. */
export function listThreads(
  { db }: Core,
  actor: Actor,
  scope: { communityId: string; botId?: string },
  { unread, blocked, ...page }: PageRequest & ThreadFilter,
): Promise<Page<Thread>> {
  authorise(actor, 'threads.use', scope.communityId)
  const where: Prisma.ThreadWhereInput = {
    ...scope,
    signalsOnly: false,
    ...(typeof unread === 'boolean' && { unread: unread ? { gt: 0 } : 0 }),
    ...(typeof blocked === 'boolean' && { blockedAt: blocked ? { not: null } : null }),
  }
  return readPage(page, {
    key: /^\d{1,14} [0-9a-f-]{36}$/,
    rows: (after, take) =>
      db.thread.findMany({
        where: { ...where, ...(after && olderThan(after)) },
        orderBy: [{ activeAt: 'desc' }, { id: 'desc' }],
        take,
      }),
    keyOf: ({ activeAt, id }) => `${activeAt.getTime()} ${id}`,
    count: () => db.thread.count({ where }),
    toNode: (thread) => thread,
  })
}

function olderThan(key: string): Prisma.ThreadWhereInput {
  const [ms, id] = key.split(' ')
  const activeAt = new Date(Number(ms))
  return { OR: [{ activeAt: { lt: activeAt } }, { activeAt, id: { lt: id } }] }
}

/** The union of all of the pair's MLS groups, whatever has become of each. */
export async function listThreadMessages(
  core: Core,
  actor: Actor,
  thread: Thread,
  page: PageRequest,
): Promise<Page<Message>> {
  const { communityId, dmId } = thread
  authorise(actor, 'threads.use', communityId)
  await auditReading(core, actor, thread)
  const groups = await core.db.group.findMany({ where: { communityId, dmId }, select: { id: true } })
  return pageOfMessages(core, written({ in: groups.map(({ id }) => id) }), page)
}

async function auditReading(core: Core, actor: Actor, { communityId, peerInboxId: subject }: Thread): Promise<void> {
  const action = 'thread.browsed'
  const at = { gt: new Date(Date.now() - BROWSING_MS) }
  if (await core.db.auditEntry.findFirst({ where: { actorId: actor.id, communityId, subject, action, at } })) return
  const summary = `Read the direct messages with ${subject}.`
  await core.db.$transaction((tx) => appendAudit(core, tx, communityId, [{ author: actor, action, subject, summary }]))
}
