import type { Conversation, InboxId } from '@reeve/engine'
import { botInboxesOf } from '../bots/bots.ts'
import type { BotInstallation } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import { HOUR_MS } from '../durations.ts'

const PER_SENDER_PER_HOUR = 200
const PER_BOT_PER_HOUR = 1000
const WAITING_PER_BOT = 1000

/** Inboxes are free, and each welcome costs storage and an announcement. DMs count too. */
export async function isWithinQuota(
  core: Core,
  { id: installationId, bot: { id: botId, communityId } }: BotInstallation,
  { inviter, conversation }: { inviter: InboxId; conversation: Conversation },
): Promise<boolean> {
  const { db } = core
  const ourBots = await botInboxesOf(core, communityId)
  if (ourBots.has(inviter)) return true

  // Strangers who use up the quota must not keep the bot out of a group that an operator confirmed.
  const group = { communityId, conversationId: conversation.id, standing: 'CONFIRMED' } as const
  if (await db.member.count({ where: { group, inboxId: inviter, role: 'SUPER_ADMIN' } })) return true

  // Nor a new installation out of a conversation that the bot is in: no second welcome would come.
  const lanes = { some: { status: 'ACTIVE', installation: { botId } }, none: { installationId } } as const
  if (await db.group.count({ where: { communityId, conversationId: conversation.id, lanes } })) return true

  const lane = { installation: { botId } }
  const lately = { lane, receivedAt: { gt: new Date(Date.now() - HOUR_MS) } }
  const [fromSender, fromAll, waiting] = await Promise.all([
    db.invitation.count({ where: { ...lately, inviterInboxId: inviter } }),
    db.invitation.count({ where: { ...lately, inviterInboxId: { notIn: [...ourBots] } } }),
    db.invitation.count({ where: { lane, status: 'WAITING' } }),
  ])
  return fromSender < PER_SENDER_PER_HOUR && fromAll < PER_BOT_PER_HOUR && waiting < WAITING_PER_BOT
}
