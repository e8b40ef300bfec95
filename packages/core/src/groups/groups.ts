import { decodeGroupState, type GroupState } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authoriseList, visibleTo } from '../access/permissions.ts'
import { BOT_QUERY, type Bot, toBot } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import { escapeLike, textColumn } from '../database/columns.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPage, readPageById } from '../database/paging.ts'
import type { Governance, GroupStatus, Lane, Prisma } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'
import { type GroupOrder, nextGroupKeys, SORT_KEY } from './sorted-groups.ts'

/** A group, with what its acting lane knows. */
export interface Group
  extends Pick<Lane, 'status' | 'pausedFor' | 'epoch' | 'epochAuthenticator' | 'skippedMessages' | 'mayBeForked'> {
  id: string
  communityId: string
  conversationId: string
  actingLaneId: string
  state: GroupState
  bot: Bot
  lanes: { id: string; status: GroupStatus; pausedFor: string | null; bot: Bot }[]
  governance: Governance | null
  lockedDown: boolean
  createdAt: Date
}

export const GROUP_QUERY = {
  include: {
    governance: true,
    lanes: { include: { installation: { select: { revocation: true, bot: BOT_QUERY } } }, orderBy: { id: 'desc' } },
  },
} satisfies Prisma.GroupDefaultArgs

export function toGroup(core: Core, row: Prisma.GroupGetPayload<typeof GROUP_QUERY>): Group {
  const { id, communityId, conversationId, actingLaneId, createdAt } = row
  const lane = row.lanes.find((each) => each.id === actingLaneId)
  if (!lane) throw new Error(`Group ${id} has no acting lane.`)
  const { status, pausedFor, epoch, epochAuthenticator, skippedMessages, mayBeForked } = lane
  return {
    ...{ id, communityId, conversationId, actingLaneId, createdAt },
    ...{ status, pausedFor, epoch, epochAuthenticator, skippedMessages, mayBeForked },
    state: openGroupState(core, row),
    bot: toBot(lane.installation.bot),
    lanes: row.lanes
      .filter(({ installation }) => !installation.revocation)
      .map((each) => ({
        id: each.id,
        status: each.status,
        pausedFor: each.pausedFor,
        bot: toBot(each.installation.bot),
      })),
    governance: row.governance,
    lockedDown: row.lockedDown,
  }
}

export function openGroupState({ vault }: Core, { id, state }: { id: string; state: Uint8Array }): GroupState {
  return decodeGroupState(vault.open(state, places.groupState(id)))
}

export async function findGroup(core: Core, actor: Actor, id: string): Promise<Group | undefined> {
  if (!isId(id)) return undefined
  // One snapshot, so that the state and the lane's epoch belong together.
  const [found] = await core.db.$transaction(
    [core.db.group.findUnique({ where: { id, dmId: null }, ...GROUP_QUERY })],
    {
      isolationLevel: 'RepeatableRead',
    },
  )
  return found && visibleTo(actor, { communityId: found.communityId, groupId: id }) ? toGroup(core, found) : undefined
}

export async function findGroups(core: Core, actor: Actor, ids: string[]): Promise<Map<string, Group>> {
  const where = { id: { in: ids.filter(isId) }, dmId: null }
  const [rows] = await core.db.$transaction([core.db.group.findMany({ where, ...GROUP_QUERY })], {
    isolationLevel: 'RepeatableRead',
  })
  const visible = rows.filter(({ id, communityId }) => visibleTo(actor, { communityId, groupId: id }))
  return new Map(visible.map((row) => [row.id, toGroup(core, row)]))
}

/** The lanes by which a group is listed. */
export const JOINED_OR_WAITING: Prisma.LaneWhereInput = {
  OR: [
    { status: { in: ['ACTIVE', 'PAUSED', 'FORKED'] } },
    // Where another bot carries on, the group is that one's.
    { status: 'REMOVED', group: { lanes: { none: { status: 'ACTIVE' } } } },
    { invitations: { some: { status: { in: ['WAITING', 'ACCEPTED'] }, conversation: { not: null } } } },
  ],
}

export function groupsSeenBy(actor: Actor, communityId: string): Prisma.GroupWhereInput {
  const limit = authoriseList(actor, 'community.read', communityId)
  return { communityId, dmId: null, AND: { id: limit && { in: [...limit] } } }
}

export function listGroups(
  core: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & GroupOrder & { search?: string | null | undefined },
): Promise<Page<Group>> {
  const where: Prisma.GroupWhereInput = {
    ...groupsSeenBy(actor, communityId),
    lanes: { some: JOINED_OR_WAITING },
    OR: request.search ? matching(textColumn(request.search)) : undefined,
  }
  if (request.descending || (request.sort && request.sort !== 'CREATED')) return readSorted(core, where, request)
  return readPageById(request, {
    rows: ({ id, ...query }) => core.db.group.findMany({ where: { ...where, id }, ...query, ...GROUP_QUERY }),
    count: () => core.db.group.count({ where }),
    toNode: (row) => toGroup(core, row),
  })
}

function matching(search: string): Prisma.GroupWhereInput[] {
  const id = search.toLowerCase()
  return [{ name: { contains: escapeLike(search), mode: 'insensitive' } }, { id }, { conversationId: id }]
}

function readSorted(
  core: Core,
  where: Prisma.GroupWhereInput,
  request: PageRequest & GroupOrder,
): Promise<Page<Group>> {
  return readPage(request, {
    key: SORT_KEY,
    async rows(after, take) {
      const keys = await nextGroupKeys(core, where, request, { after, take })
      const rows = await core.db.group.findMany({ where: { id: { in: [...keys.keys()] } }, ...GROUP_QUERY })
      return [...keys].flatMap(([id, key]) => rows.filter((row) => row.id === id).map((row) => ({ key, row })))
    },
    keyOf: ({ key }) => key,
    count: () => core.db.group.count({ where }),
    toNode: ({ row }) => toGroup(core, row),
  })
}
