import { type Content, decodeContent } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import type { Page, PageRequest } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
import type { Message as MessageRow, Prisma } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'
import { auditReading } from './audit-reading.ts'

export interface Message extends Omit<MessageRow, 'content'> {
  text: string | undefined
}

interface GroupRef {
  id: string
  communityId: string
}

/** Apps send these on a member's behalf. Nobody wrote them. */
export const SIGNALS: Content['kind'][] = ['leave-request', 'delete', 'read-receipt', 'signal']

/** It goes by the clock, so no message outlasts its time by waiting for the sweep. */
export function notDisappeared(): Prisma.MessageWhereInput {
  return { OR: [{ disappearsAt: null }, { disappearsAt: { gt: new Date() } }] }
}

function written(groupId?: { in: string[] }): Prisma.MessageWhereInput {
  return { groupId, kind: { notIn: SIGNALS }, ...notDisappeared() }
}

export async function messagesOfEach(
  core: Core,
  actor: Actor,
  groups: GroupRef[],
  page: PageRequest,
): Promise<Map<GroupRef, Page<Message>>> {
  await beginBrowsing(core, actor, groups)
  return pagesOfMessages(core, groups, (group) => [group], page)
}

/** Newest first by the network's time, since a row may be stored late or come from another MLS group. */
export function pagesOfMessages<Parent>(
  core: Core,
  parents: Parent[],
  groupsOf: (parent: Parent) => { id: string }[],
  page: PageRequest,
): Promise<Map<Parent, Page<Message>>> {
  const ids = idsOf(parents.flatMap(groupsOf))
  return readPages(parents, page, {
    key: /^\d{1,14} \d{1,18}$/,
    async rows(after, take) {
      const where = { AND: [written(), after ? olderThan(after) : {}] }
      const found = await core.db.group.findMany({
        where: { id: ids },
        select: { id: true, messages: { where, orderBy: [{ sentAt: 'desc' }, { id: 'desc' }], take } },
      })
      const rowsIn = rowsByParent(found, ({ messages }) => messages)
      return (parent) => groupsOf(parent).flatMap(rowsIn).sort(newestFirst)
    },
    keyOf: (row: MessageRow) => `${row.sentAt.getTime()} ${row.id}`,
    async counts() {
      const tallies = await core.db.message.groupBy({ by: 'groupId', where: written(ids), _count: true })
      const countIn = countsByParent(tallies, 'groupId')
      return (parent) => groupsOf(parent).reduce((sum, group) => sum + countIn(group), 0)
    },
    toNode: (row) => toMessage(core, row),
  })
}

function newestFirst(a: MessageRow, b: MessageRow): number {
  return b.sentAt.getTime() - a.sentAt.getTime() || Number(b.id - a.id)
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
      WHERE "groupId" = wanted.id AND kind <> ALL(${SIGNALS}::text[])
        AND ("disappearsAt" IS NULL OR "disappearsAt" > now())
      ORDER BY "sentAt" DESC LIMIT 1) AS last`
  return new Map(rows.map(({ id, sentAt }) => [id, sentAt]))
}

export function toMessage({ vault }: Core, { content, ...row }: MessageRow): Message {
  const { groupId, messageId } = row
  const text = content ? decodeContent(vault.open(content, places.message(groupId, messageId)))?.text : undefined
  return { ...row, text }
}

/** Authorises it, and audits it. */
export async function beginBrowsing(core: Core, actor: Actor, groups: GroupRef[]): Promise<void> {
  for (const { id, communityId } of groups) authorise(actor, 'messages.browse', communityId, id)
  const summary = "Read the group's messages."
  const readings = groups.map(({ id: groupId, communityId }) => ({ communityId, groupId, summary }))
  await auditReading(core, actor, 'messages.browsed', readings)
}
