import type { InboxId } from '../ids.ts'
import { inTotalOrder, type RosterEvent, singleEvents } from './events.ts'
import { copyState } from './log.ts'
import { applyEvent, type RosterState, VOID_REASONS } from './rules.ts'

/** Judges events as if they were signed now, on top of everything. Says why the first void one would be void. */
export function whyRefused(before: RosterState, author: InboxId, events: readonly RosterEvent[]): string | undefined {
  const state = copyState(before)
  const placed = singleEvents(events).map((event, index) => ({ ...event, author, index, clock: 0, updateId: '' }))
  for (const event of placed.sort(inTotalOrder)) {
    const verdict = applyEvent(state, event)
    if (!('void' in verdict)) continue
    if (verdict.void === 'NOT_ADMIN') return 'Only an admin of the roster may do this, and the bot is not one.'
    if (verdict.void === 'LAST_ADMIN') return 'The last admin cannot give up the role. Make another bot an admin first.'
    return `${event.member}: ${VOID_REASONS[verdict.void]}`
  }
  return undefined
}
