import { createDm, dmIdOf, type InboxId } from '@reeve/engine'
import { currentInstallation, keysOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import { newId } from '../database/ids.ts'
import type { Assignment } from '../fleet/definition.ts'
import { insertOwnConversation } from '../groups/own-conversation.ts'
import { planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { SIGNALS } from './list-messages.ts'
import { sendDirectMessage } from './send-message.ts'

export async function directMessage(
  core: Core,
  { stage, botId, peer, text }: { stage: string; botId: string; peer: InboxId; text: string },
): Promise<Assignment> {
  const groupId = await findOrCreateDm(core, botId, peer)
  return {
    stage,
    groupId,
    auxiliary: true,
    named: [alreadyResolved(peer)],
    ...planned(sendDirectMessage, { peer, text }),
  }
}

/** The pair's most recently used conversation that works, or else a new one. Its first message adds the peer. */
async function findOrCreateDm(core: Core, botId: string, peer: InboxId): Promise<string> {
  const installation = await currentInstallation(core, botId)
  const keys = keysOf(core, installation)
  const { communityId } = installation.bot

  const [existing] = await core.db.$queryRaw<{ id: string }[]>`
    SELECT g.id FROM "Group" g JOIN "Lane" l ON l.id = g."actingLaneId" AND l.status = 'ACTIVE'
    WHERE g."communityId" = ${communityId} AND g."dmId" = ${dmIdOf(keys.inboxId, peer)}
      AND NOT EXISTS (SELECT FROM "Member" WHERE "groupId" = g.id AND "inboxId" NOT IN (${keys.inboxId}, ${peer}))
    ORDER BY (SELECT max("sentAt") FROM "Message" WHERE "groupId" = g.id) DESC NULLS LAST, g."conversationId" DESC
    LIMIT 1`
  if (existing) return existing.id

  const id = newId()
  const conversation = await createDm({ installation: keys, now: new Date(), peer })
  await core.db.$transaction((tx) => insertOwnConversation(core, tx, id, installation, conversation))
  return id
}

/** Whether they have written to any of the community's bots. A read receipt is an app's doing, not theirs. */
export async function hasWrittenSince({ db }: Core, communityId: string, peer: InboxId, since: Date): Promise<boolean> {
  const group = { communityId, dmId: { contains: peer } }
  const where = { group, senderInboxId: peer, sentAt: { gt: since }, kind: { notIn: SIGNALS } }
  return (await db.message.count({ where })) > 0
}
