import type { InboxId } from '@reeve/engine'
import type { Core } from '../core.ts'

const HOUR_MS = 60 * 60 * 1000
const PER_SENDER_PER_HOUR = 200
const PER_BOT_PER_HOUR = 1000
const WAITING_PER_BOT = 1000

/** Inboxes are free, and each welcome costs storage and an announcement. DMs count too. */
export async function isWithinQuota({ db }: Core, botId: string, inviter: InboxId): Promise<boolean> {
  const lane = { installation: { botId } }
  const lately = { lane, receivedAt: { gt: new Date(Date.now() - HOUR_MS) } }
  const [fromSender, fromAll, waiting] = await Promise.all([
    db.invitation.count({ where: { ...lately, inviterInboxId: inviter } }),
    db.invitation.count({ where: lately }),
    db.invitation.count({ where: { lane, status: 'WAITING' } }),
  ])
  return fromSender < PER_SENDER_PER_HOUR && fromAll < PER_BOT_PER_HOUR && waiting < WAITING_PER_BOT
}
