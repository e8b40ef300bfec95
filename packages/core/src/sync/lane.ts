import type { Conversation, InstallationKeys } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import { keysOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import type { Bot, Community, Lane as LaneRow, Prisma } from '../gen/prisma/client.ts'
import { type Doubt, doubtOf } from '../restores/doubt.ts'
import { readConversation } from './mls-parts.ts'
import type { InFlight } from './outbox.ts'

/** A lane as its writer last read or wrote it. */
export interface Lane
  extends Doubt,
    Pick<LaneRow, 'id' | 'groupId' | 'version' | 'status' | 'pausedFor' | 'mayBeForked'> {
  cursor: Cursor
  /** Absent until the first invitation is taken up. */
  conversation: Conversation | undefined
  keys: InstallationKeys
  bot: Pick<Bot, 'id' | 'name' | 'invitations'>
  community: Community
  acting: boolean
  isDm: boolean
  /** Its installation is being revoked, and only reads until the group drops it. */
  retired: boolean
  /** What its outbox holds at this version. */
  outbox: InFlight | 'empty' | 'unread'
}

export interface ActiveLane extends Lane {
  conversation: Conversation
}

export function isActive(lane: Lane): lane is ActiveLane {
  return lane.status === 'ACTIVE' && lane.conversation !== undefined
}

const CONTEXT = {
  installation: { include: { bot: true } },
  group: { select: { actingLaneId: true, dmId: true, community: true } },
  outgoingMessage: { select: { laneId: true } },
} satisfies Prisma.LaneInclude

type RowInContext = Prisma.LaneGetPayload<{ include: typeof CONTEXT }>

export function findLaneRow({ db }: Core, id: string): Promise<RowInContext | null> {
  return db.lane.findUnique({ where: { id }, include: CONTEXT })
}

export async function loadLane(core: Core, id: string): Promise<Lane> {
  return laneOf(core, await core.db.lane.findUniqueOrThrow({ where: { id }, include: CONTEXT }))
}

export async function laneOf(core: Core, row: RowInContext): Promise<Lane> {
  const { id, groupId, version, status, pausedFor, mayBeForked, installation, group } = row
  const conversation = await readConversation(core, row)
  return {
    ...{ id, groupId, version, status, pausedFor, mayBeForked, conversation },
    ...doubtOf(row, installation),
    cursor: row.cursor as Cursor,
    keys: keysOf(core, installation),
    bot: installation.bot,
    community: group.community,
    acting: group.actingLaneId === id,
    isDm: group.dmId !== null,
    retired: installation.revocation !== null,
    outbox: row.outgoingMessage ? 'unread' : 'empty',
  }
}
