import { type Content, decodeContent } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { Message as MessageRow, Prisma } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'

export interface Message extends Omit<MessageRow, 'content'> {
  text: string | undefined
}

interface GroupRef {
  id: string
  communityId: string
}

/** Apps send these on a member's behalf. Nobody wrote them. */
export const SIGNALS: Content['kind'][] = ['leave-request', 'delete', 'read-receipt', 'signal']

/** One entry stands for this much reading, or an open page would fill the log. */
export const BROWSING_MS = 10 * 60 * 1000

export function written(groupId: string | { in: string[] }): Prisma.MessageWhereInput {
  return { groupId, kind: { notIn: SIGNALS }, OR: [{ disappearsAt: null }, { disappearsAt: { gt: new Date() } }] }
}

export async function listMessages(
  core: Core,
  actor: Actor,
  group: GroupRef,
  page: PageRequest,
): Promise<Page<Message>> {
  authorise(actor, 'messages.browse', group.communityId, group.id)
  await auditBrowsing(core, actor, group)
  return pageOfMessages(core, written(group.id), page)
}

/** Newest first by the network's time, since a row may be stored late or come from another MLS group. */
export function pageOfMessages(core: Core, where: Prisma.MessageWhereInput, page: PageRequest): Promise<Page<Message>> {
  return readPage(page, {
    key: /^\d{1,14} \d{1,18}$/,
    rows: (after, take) =>
      core.db.message.findMany({
        where: { AND: [where, after ? olderThan(after) : {}] },
        orderBy: [{ sentAt: 'desc' }, { id: 'desc' }],
        take,
      }),
    keyOf: (row) => `${row.sentAt.getTime()} ${row.id}`,
    count: () => core.db.message.count({ where }),
    toNode: (row) => toMessage(core, row),
  })
}

function olderThan(key: string): Prisma.MessageWhereInput {
  const [ms = '', id = ''] = key.split(' ')
  const sentAt = new Date(Number(ms))
  return { sentAt: { lte: sentAt }, OR: [{ sentAt: { lt: sentAt } }, { id: { lt: BigInt(id) } }] }
}

/** By group, for groups that the actor has found already. */
export async function lastMessageTimes({ db }: Core, _actor: Actor, groupIds: string[]): Promise<Map<string, Date>> {
  const rows = await db.$queryRaw<{ id: string; sentAt: Date }[]>`
    SELECT wanted.id, last."sentAt" FROM unnest(${groupIds}::text[]) AS wanted(id), LATERAL (
      SELECT "sentAt" FROM "Message"
      WHERE "groupId" = wanted.id AND kind <> ALL(${SIGNALS}::text[]) AND ("disappearsAt" IS NULL OR "disappearsAt" > now())
      ORDER BY "sentAt" DESC LIMIT 1) AS last`
  return new Map(rows.map(({ id, sentAt }) => [id, sentAt]))
}

export function toMessage({ vault }: Core, { content, ...row }: MessageRow): Message {
  const { groupId, messageId } = row
  const text = content ? decodeContent(vault.open(content, places.message(groupId, messageId)))?.text : undefined
  return { ...row, text }
}

export async function auditBrowsing(core: Core, actor: Actor, { id: groupId, communityId }: GroupRef): Promise<void> {
  const action = 'messages.browsed'
  const since = new Date(Date.now() - BROWSING_MS)
  if (await core.db.auditEntry.findFirst({ where: { actorId: actor.id, groupId, action, at: { gt: since } } })) return
  await core.db.$transaction((tx) =>
    appendAudit(core, tx, communityId, [{ author: actor, action, groupId, summary: "Read the group's messages." }]),
  )
}
