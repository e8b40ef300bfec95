import type { InboxId } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { Assignment } from '../fleet/definition.ts'
import { planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { chooseLane } from '../threads/choose-lane.ts'
import { pairOf } from '../threads/pair.ts'
import { sendDirectMessage } from '../threads/send-letter.ts'
import { SIGNALS } from './list-messages.ts'

/** A fleet operation's own message, whose result it waits for. */
export async function directMessage(
  core: Core,
  { stage, botId, peer, text }: { stage: string; botId: string; peer: InboxId; text: string },
): Promise<Assignment> {
  const bot = await core.db.bot.findUniqueOrThrow({ where: { id: botId }, omit: { walletKey: true } })
  const { id: laneId, groupId } = await chooseLane(core, pairOf(bot, peer))
  return {
    ...{ stage, groupId, laneId, auxiliary: true },
    named: [alreadyResolved(peer)],
    ...planned(sendDirectMessage, { peer, text }),
  }
}

/** Whether they have written to any of the community's bots. A read receipt is an app's doing, not theirs. */
export async function hasWrittenSince({ db }: Core, communityId: string, peer: InboxId, since: Date): Promise<boolean> {
  const group = { communityId, dmId: { contains: peer } }
  const where = { group, senderInboxId: peer, sentAt: { gt: since }, kind: { notIn: SIGNALS } }
  return (await db.message.count({ where })) > 0
}
