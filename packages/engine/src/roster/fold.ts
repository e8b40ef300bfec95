import { inTotalOrder, type PlacedEvent, singleEvents } from './events.ts'
import type { Entry } from './log.ts'
import { applyEvent, type RosterState, undoEvent, type Verdict, type VoidReason } from './rules.ts'

/** Takes the state back to before these entries, which must be all from some clock on. */
export function rewind(state: RosterState, entries: readonly Entry[]): void {
  for (const event of ordered(entries).reverse()) undoEvent(state, event, event.entry.verdicts[event.index])
}

/** Applies the entries' events in the one total order, and returns each entry's verdicts. */
export function fold(
  state: RosterState,
  entries: readonly Entry[],
  whyAllVoid: (entry: Entry) => VoidReason | undefined = () => undefined,
): Map<Entry, Verdict[]> {
  const verdicts = new Map(entries.map((entry): [Entry, Verdict[]] => [entry, []]))
  for (const event of ordered(entries)) {
    const reason = whyAllVoid(event.entry)
    const own = verdicts.get(event.entry) ?? []
    own[event.index] = reason ? { void: reason } : applyEvent(state, event)
  }
  return verdicts
}

function ordered(entries: readonly Entry[]): (PlacedEvent & { entry: Entry })[] {
  return entries
    .flatMap((entry) => {
      const { id: updateId, clock, author, events } = entry.update
      return singleEvents(events).map(({ type, member, name }, index) => {
        return { type, member, name, clock, author, updateId, index, entry }
      })
    })
    .sort(inTotalOrder)
}
