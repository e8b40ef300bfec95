import { type ConversationId, createDm } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import { currentInstallation, keysOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { insertOwnConversation } from '../groups/own-conversation.ts'
import type { Pair } from './pair.ts'

export interface DmLane {
  id: string
  groupId: string
  conversationId: ConversationId
  cursor: Cursor
  failures: number
  /** The bot has founded it, and has yet to add the peer. Nobody else knows of it. */
  blank: boolean
}

/**
 * The bot's lanes in those of the pair's groups that work and hold exactly the pair, most recently used first. A tie
 * goes to the greatest group id, as in members' apps. A blank group comes last, so it is used only if there is no
 * other.
 */
export function healthyLanes(tx: Transaction, { communityId, botId, dmId, self, peer }: Pair): Promise<DmLane[]> {
  return tx.$queryRaw`
    SELECT l.id, l."groupId", g."conversationId", l.cursor, l.failures, l.epoch = '0' AS blank
    FROM "Group" g
    JOIN "Lane" l ON l."groupId" = g.id AND l.status = 'ACTIVE' AND NOT l."mayBeForked"
    JOIN "Installation" i ON i.id = l."installationId" AND i."botId" = ${botId} AND i.revocation IS NULL
    WHERE g."communityId" = ${communityId} AND g."dmId" = ${dmId}
      AND NOT EXISTS (SELECT FROM "Member" WHERE "groupId" = g.id AND "inboxId" NOT IN (${self}, ${peer}))
      AND (l.epoch = '0'
        OR EXISTS (SELECT FROM "Member" WHERE "groupId" = g.id AND "inboxId" = ${peer} AND devices > 0))
    ORDER BY blank, coalesce(g."lastUsedAt", g."createdAt") DESC, g."conversationId" DESC, i."createdAt"`
}

/** Finds before it creates. Founding a group asks nothing of the network: its first message adds the peer. */
export async function chooseLane(core: Core, pair: Pair): Promise<DmLane> {
  const [existing] = await healthyLanes(core.db, pair)
  if (existing) return existing

  const installation = await currentInstallation(core, pair.botId)
  const conversation = await createDm({ installation: keysOf(core, installation), now: new Date(), peer: pair.peer })
  return core.db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`found ${pair.botId} ${pair.peer}`}))`
    if ((await healthyLanes(tx, pair)).length === 0) {
      await insertOwnConversation(core, tx, newId(), installation, conversation)
    }
    const [lane] = await healthyLanes(tx, pair)
    if (!lane) throw new Error("The bot's installation was replaced while it founded a DM.")
    return lane
  })
}
