import type { Actor } from '../access/actor.ts'
import { authorise, authoriseList, visibleTo } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { ID_KEY, type Page, type PageRequest, readPage } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
import type { Conflict as ConflictRow, IntegrityRecord, Prisma } from '../gen/prisma/client.ts'
import { beginBrowsing, type Message, notDisappeared, toMessage } from '../messages/list-messages.ts'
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

type ConflictRequest = PageRequest & { dismissed?: boolean | null | undefined }
type GroupRef = { id: string; communityId: string }

const ORDER = { key: ID_KEY, keyOf: ({ id }: Prisma.ConflictGetPayload<typeof QUERY>) => id, toNode: toConflict }

function matching({ dismissed }: ConflictRequest): Prisma.ConflictWhereInput {
  return { dismissedAt: typeof dismissed === 'boolean' ? (dismissed ? { not: null } : null) : undefined }
}

/** Newest first. */
export function listConflicts(
  { db }: Core,
  actor: Actor,
  communityId: string,
  request: ConflictRequest,
): Promise<Page<Conflict>> {
  const limit = authoriseList(actor, 'community.read', communityId)
  const where = { group: { communityId, id: limit && { in: [...limit] } }, ...matching(request) }
  return readPage(request, {
    ...ORDER,
    rows: (lt, take) =>
      db.conflict.findMany({ where: { ...where, id: { lt } }, orderBy: { id: 'desc' }, take, ...QUERY }),
    count: () => db.conflict.count({ where }),
  })
}

export function conflictsOfEach(
  { db }: Core,
  actor: Actor,
  groups: GroupRef[],
  request: ConflictRequest,
): Promise<Map<GroupRef, Page<Conflict>>> {
  for (const { id, communityId } of groups) authorise(actor, 'community.read', communityId, id)
  const [ids, where] = [idsOf(groups), matching(request)]
  return readPages(groups, request, {
    ...ORDER,
    async rows(lt, take) {
      const conflicts = { where: { ...where, id: { lt } }, orderBy: { id: 'desc' }, take, ...QUERY } as const
      const found = await db.group.findMany({ where: { id: ids }, select: { id: true, conflicts } })
      return rowsByParent(found, (group) => group.conflicts)
    },
    async counts() {
      const tallies = await db.conflict.groupBy({ by: 'groupId', where: { ...where, groupId: ids }, _count: true })
      return countsByParent(tallies, 'groupId')
    },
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
  const groups = conflicts.map(({ groupId: id, communityId }) => ({ id, communityId }))
  await beginBrowsing(core, actor, groups)
  const evidence = await signedRecordsOf(core, actor, conflicts)
  const messageIdsOf = (conflict: Conflict): bigint[] =>
    [conflict, ...(evidence.get(conflict) ?? [])].flatMap(({ messageRowId }) => messageRowId ?? [])
  const rows = await core.db.message.findMany({
    where: { id: { in: conflicts.flatMap(messageIdsOf) }, ...notDisappeared() },
    orderBy: { id: 'asc' },
  })
  return new Map(
    conflicts.map((each) => [
      each,
      rows.filter(({ id }) => messageIdsOf(each).includes(id)).map((row) => toMessage(core, row)),
    ]),
  )
}
