import type { Conversation, InstallationKeys } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import { keysOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import type { Bot, Community, Lane as LaneRow } from '../gen/prisma/client.ts'
import { type Doubt, doubtOf } from '../restores/doubt.ts'
import { readConversation } from './mls-parts.ts'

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
}

export interface ActiveLane extends Lane {
  conversation: Conversation
}

export function isActive(lane: Lane): lane is ActiveLane {
  return lane.status === 'ACTIVE' && lane.conversation !== undefined
}

export async function loadLane(core: Core, row: LaneRow): Promise<Lane> {
  const { id, groupId, version, status, pausedFor, mayBeForked } = row
  const [installation, group, conversation] = await Promise.all([
    core.db.installation.findUniqueOrThrow({ where: { id: row.installationId }, include: { bot: true } }),
    core.db.group.findUniqueOrThrow({
      where: { id: groupId },
      select: { actingLaneId: true, dmId: true, community: true },
    }),
    readConversation(core, row),
  ])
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
  }
}
