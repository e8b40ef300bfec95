import type { Core } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'
import type { Failure } from '../errors.ts'
import { noteUnechoed } from '../integrity/note-traffic.ts'
import type { Lane } from './lane.ts'
import { type InFlight, landMessage } from './outbox.ts'
import { writeLane } from './write-lane.ts'

const MOST_SEALINGS = 3

const NEVER_SHOWN: Failure = {
  code: 'NETWORK_REFUSED',
  message: `The XMTP node took the message ${MOST_SEALINGS} times, and never showed it to the bot. Members may have received it.`,
}

/** A witness would have returned the message by now. */
export function isEchoOverdue(sealedAt: Date | null): boolean {
  return (sealedAt?.getTime() ?? 0) < Date.now() - MINUTE_MS
}

/**
 * The echo may lie behind the cursor, and the node drops a repeat of the same bytes. Sealed again, a message keeps its
 * id, so members see it once. Not for a commit, which members may have applied.
 */
export async function sealAgain(core: Core, lane: Lane, sent: InFlight): Promise<Lane> {
  const { operationId, digest } = sent.step
  const earlier = await core.db.operationStep.count({ where: { operationId, status: 'SUPERSEDED' } })
  return writeLane(core, lane, {}, async (write) => {
    await noteUnechoed(write, [digest])
    await landMessage(write, sent, earlier + 1 < MOST_SEALINGS ? 'superseded' : NEVER_SHOWN)
  })
}
