import type { Transaction } from '../database/connect.ts'
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../durations.ts'
import { isStranger, type Pair } from './pair.ts'

const PER_PEER_PER_HOUR = 30
const PER_PEER_PER_DAY = 100
const PER_BOT_PER_HOUR = 600
/** An answer takes at most three writes, so this leaves most of the node's rate limit to moderation. */
const PER_DEPLOYMENT_PER_MINUTE = 60

export interface Allowance {
  /** How many more answers the peer gets. Any beyond are dropped. */
  atAll: number
  /** How many of them may go now. The others wait. */
  now: number
}

/** Members share no quota with anyone, so strangers cannot use up the answers to their commands. */
export async function answerAllowance(tx: Transaction, pair: Pair): Promise<Allowance> {
  const { botId, peer: peerInboxId } = pair
  const answered = (withinMs: number, where: { botId?: string; peerInboxId?: string } = {}): Promise<number> =>
    tx.letter.count({ where: { ...where, purpose: 'ANSWER', dispatchedAt: { gt: new Date(Date.now() - withinMs) } } })

  const own = Math.min(
    PER_PEER_PER_HOUR - (await answered(HOUR_MS, { botId, peerInboxId })),
    PER_PEER_PER_DAY - (await answered(DAY_MS, { botId, peerInboxId })),
  )
  if (!(await isStranger(tx, pair))) return { atAll: Math.max(0, own), now: Math.max(0, own) }

  const atAll = Math.max(0, Math.min(own, PER_BOT_PER_HOUR - (await answered(HOUR_MS, { botId }))))
  return { atAll, now: Math.max(0, Math.min(atAll, PER_DEPLOYMENT_PER_MINUTE - (await answered(MINUTE_MS)))) }
}
