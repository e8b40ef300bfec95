import { asInboxId, type InboxId } from '../ids.ts'

/** The spec's five, in plural form. */
export type EventType = 'name-changed' | 'members-added' | 'members-removed' | 'admins-added' | 'admins-removed'

export interface RosterEvent {
  /** An `EventType`, or one that a later version knows. */
  type: string
  members?: readonly string[]
  name?: string
  /** Hex. */
  data?: string
}

/** An event for one member, which is the unit that is ordered and judged. */
export interface SingleEvent {
  type: string
  /** Empty where the event names nobody. */
  member: InboxId
  name: string
}

export function singleEvents(events: readonly RosterEvent[]): SingleEvent[] {
  return events.flatMap(({ type, members = [], name = '' }) =>
    (members.length > 0 ? members : ['']).map((member) => ({ type, member: asInboxId(member), name })),
  )
}

export interface PlacedEvent extends SingleEvent {
  clock: number
  author: InboxId
  updateId: string
  index: number
}

/** Rule 1. The ranks let one update hand over, forfeit and leave. */
export function inTotalOrder(a: PlacedEvent, b: PlacedEvent): number {
  return (
    a.clock - b.clock ||
    rankOf(a) - rankOf(b) ||
    compareText(a.author, b.author) ||
    compareText(a.member, b.member) ||
    compareText(a.updateId, b.updateId) ||
    a.index - b.index
  )
}

function rankOf({ type, author, member }: PlacedEvent): number {
  switch (type) {
    case 'members-added':
      return 1
    case 'admins-added':
      return 2
    case 'name-changed':
      return 3
    case 'members-removed':
      return author === member ? 6 : 4
    case 'admins-removed':
      return 5
    default:
      return 7
  }
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b)
}
