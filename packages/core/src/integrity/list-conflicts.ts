import type { Actor } from '../access/actor.ts'
import { authorise, authoriseList, visibleTo } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { Conflict as ConflictRow, IntegrityRecord, Prisma } from '../gen/prisma/client.ts'
import { auditBrowsing, type Message, toMessage } from '../messages/list-messages.ts'
import { CONFLICT_SUMMARIES } from './conflicts.ts'

export interface Conflict extends ConflictRow {
  communityId: string
  summary: string
  messageId: string | undefined
}

export interface HeldRecord extends IntegrityRecord {
  messageId: string | undefined
}

const QUERY = {
  include: { group: { select: { communityId: true } }, message: { select: { messageId: true } } },
} as const

function toConflict({ group, message, ...row }: Prisma.ConflictGetPayload<typeof QUERY>): Conflict {
  return { ...row, ...group, summary: CONFLICT_SUMMARIES[row.kind], messageId: message?.messageId }
}

export async function findConflict({ db }: Core, actor: Actor, id: string): Promise<Conflict | undefined> {
  const row = isId(id) ? await db.conflict.findUnique({ where: { id }, ...QUERY }) : null
  return visibleTo(actor, row && toConflict(row))
}

/** Newest first. */
export function listConflicts(
  { db }: Core,
  actor: Actor,
  { communityId, groupId }: { communityId: string; groupId?: string },
  request: PageRequest & { dismissed?: boolean | null | undefined },
): Promise<Page<Conflict>> {
  const limit = authoriseList(actor, 'community.read', communityId)
  const where: Prisma.ConflictWhereInput = {
    groupId,
    group: { communityId, id: limit && { in: [...limit] } },
    dismissedAt: typeof request.dismissed === 'boolean' ? (request.dismissed ? { not: null } : null) : undefined,
  }
  return readPage(request, {
    key: /^[0-9a-f-]{36}$/,
    rows: (after, take) =>
      db.conflict.findMany({
        where: { ...where, id: after ? { lt: after } : undefined },
        orderBy: { id: 'desc' },
        take,
        ...QUERY,
      }),
    keyOf: ({ id }) => id,
    count: () => db.conflict.count({ where }),
    toNode: toConflict,
  })
}

export async function signedRecordsOf(
  { db }: Core,
  _actor: Actor,
  conflicts: Conflict[],
): Promise<Map<Conflict, HeldRecord[]>> {
  const rows = await db.integrityRecord.findMany({
    where: {
      groupId: { in: conflicts.map(({ groupId }) => groupId) },
      hash: { in: conflicts.flatMap(({ evidence }) => evidence) },
    },
    orderBy: { id: 'asc' },
    include: { message: { select: { messageId: true } } },
  })
  const records = rows.map(({ message, ...row }) => ({ ...row, messageId: message?.messageId }))
  return new Map(
    conflicts.map((each) => [
      each,
      records.filter(({ groupId, hash }) => groupId === each.groupId && each.evidence.includes(hash)),
    ]),
  )
}

/** The messages that conflicts are about. Reading them is browsing. */
export async function messagesOfConflicts(
  core: Core,
  actor: Actor,
  conflicts: Conflict[],
): Promise<Map<Conflict, Message[]>> {
  for (const { groupId: id, communityId } of new Map(conflicts.map((each) => [each.groupId, each])).values()) {
    authorise(actor, 'messages.browse', communityId, id)
    await auditBrowsing(core, actor, { id, communityId })
  }
  const evidence = await signedRecordsOf(core, actor, conflicts)
  const idsOf = (conflict: Conflict): bigint[] =>
    [conflict, ...(evidence.get(conflict) ?? [])].flatMap(({ messageRowId }) => messageRowId ?? [])
  const lasting = [{ disappearsAt: null }, { disappearsAt: { gt: new Date() } }]
  const rows = await core.db.message.findMany({
    where: { id: { in: conflicts.flatMap(idsOf) }, OR: lasting },
    orderBy: { id: 'asc' },
  })
  return new Map(
    conflicts.map((each) => [
      each,
      rows.filter(({ id }) => idsOf(each).includes(id)).map((row) => toMessage(core, row)),
    ]),
  )
}
