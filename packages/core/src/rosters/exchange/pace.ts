import type { Transaction } from '../../database/connect.ts'
import { DAY_MS, HOUR_MS } from '../../durations.ts'

const FIRST_RETRY_MS = 15_000
const SIGNALS_TO_A_STRANGER_PER_HOUR = 120

export function nextRetry(attempts: number): Date {
  return new Date(Date.now() + Math.min(FIRST_RETRY_MS * 2 ** attempts, DAY_MS))
}

/** A fellow admin of a roster that the community uses has no quota. */
export async function isOverQuota(
  tx: Transaction,
  { adopted, admins }: { adopted: boolean; admins: string[] },
  { botId, inboxId }: { botId: string; inboxId: string },
): Promise<boolean> {
  if (adopted && admins.includes(inboxId)) return false
  const dispatchedAt = { gt: new Date(Date.now() - HOUR_MS) }
  const sent = await tx.letter.count({ where: { botId, peerInboxId: inboxId, purpose: 'SIGNAL', dispatchedAt } })
  return sent >= SIGNALS_TO_A_STRANGER_PER_HOUR
}
