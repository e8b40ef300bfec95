import { emptyHistory, type InboxHistory } from '../identity/history.ts'
import { type InboxId, isInboxId } from '../ids.ts'
import type { Surroundings } from './surroundings.ts'

export type Logs = (inboxId: InboxId) => InboxHistory

/** One lookup for all the inboxes. An id that no inbox can have is not asked for, and reads as unregistered. */
export async function fetchLogs(
  around: Surroundings,
  wanted: Iterable<readonly [InboxId, bigint | 'latest']>,
): Promise<Logs> {
  const asked = new Map<InboxId, bigint | 'latest'>()
  for (const [inboxId, reach] of wanted) {
    if (isInboxId(inboxId)) asked.set(inboxId, reach === 'latest' || asSigned(reach) >= 0n ? reach : 'latest')
  }
  const histories = asked.size > 0 ? await around.histories(asked) : undefined
  return (inboxId) => histories?.get(inboxId) ?? emptyHistory(inboxId)
}

/** libxmtp looks sequence ids up as signed numbers, so the upper half of the range comes before every update. */
export function asSigned(sequenceId: bigint): bigint {
  return BigInt.asIntN(64, sequenceId)
}
