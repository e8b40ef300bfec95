import { type InboxId, isInboxId } from '../ids.ts'
import type { PlacedEvent } from './events.ts'
import { ROSTER_LIMITS } from './limits.ts'

/** Who should be there. Every admin is a member. */
export interface RosterState {
  name: string
  members: Set<InboxId>
  admins: Set<InboxId>
}

export const VOID_REASONS = {
  NOT_ADMIN: 'Its author was not an admin at that point.',
  NOT_A_MEMBER: 'They were not on the roster at that point.',
  TARGET_IS_ADMIN: 'An admin cannot be removed. They must first give up the role themselves.',
  NOT_OWN_ROLE: "Only an admin can give up their own role. Nobody can take away another's.",
  LAST_ADMIN: 'The last admin cannot give up the role, and is still an admin.',
  MALFORMED: 'It holds no valid member or name.',
  UNKNOWN_TYPE: 'This version of Reeve does not know its type. It is kept and passed on.',
  STALE: 'It arrived after all admins had sealed that part of the history. Its author can make the change again.',
  EQUIVOCATION: 'Its author signed two different updates with one number.',
} as const

export type VoidReason = keyof typeof VOID_REASONS

/** An event that took effect remembers the name or the standing that it replaced, so that it can be undone. */
export type Verdict = { void: VoidReason } | { was: string }

export type Standing = 'outside' | 'member' | 'admin'

export function standingOf({ members, admins }: RosterState, member: InboxId): Standing {
  return admins.has(member) ? 'admin' : members.has(member) ? 'member' : 'outside'
}

function isRosterName(name: string): boolean {
  return name !== '' && Buffer.byteLength(name) <= ROSTER_LIMITS.nameBytes && !/\p{Cc}/u.test(name)
}

/** Judges an event at its place in the order, and changes the state if it passes. */
export function applyEvent(state: RosterState, event: PlacedEvent): Verdict {
  const reason = whyVoid(state, event)
  if (reason) return { void: reason }
  const { type, member, name } = event
  if (type === 'name-changed') {
    const was = state.name
    state.name = name
    return { was }
  }
  const was = standingOf(state, member)
  setStanding(state, member, standingAfter(type, was))
  return { was }
}

export function undoEvent(state: RosterState, { type, member }: PlacedEvent, verdict: Verdict | undefined): void {
  if (!verdict || 'void' in verdict) return
  if (type === 'name-changed') state.name = verdict.was
  else setStanding(state, member, verdict.was as Standing)
}

function whyVoid(
  { members, admins }: RosterState,
  { type, author, member, name }: PlacedEvent,
): VoidReason | undefined {
  switch (type) {
    // Rule 2
    case 'name-changed':
      if (!isRosterName(name)) return 'MALFORMED'
      return admins.has(author) ? undefined : 'NOT_ADMIN'
    // Rules 3 and 4
    case 'members-added':
    case 'admins-added':
      if (!isInboxId(member)) return 'MALFORMED'
      return admins.has(author) ? undefined : 'NOT_ADMIN'
    // Rule 5
    case 'members-removed':
      if (!isInboxId(member)) return 'MALFORMED'
      if (author !== member && !admins.has(author)) return 'NOT_ADMIN'
      if (admins.has(member)) return 'TARGET_IS_ADMIN'
      return members.has(member) ? undefined : 'NOT_A_MEMBER'
    // Rules 6 and 8
    case 'admins-removed':
      if (!isInboxId(member)) return 'MALFORMED'
      if (!admins.has(author)) return 'NOT_ADMIN'
      if (author !== member) return 'NOT_OWN_ROLE'
      return admins.size > 1 ? undefined : 'LAST_ADMIN'
    default:
      return 'UNKNOWN_TYPE'
  }
}

function standingAfter(type: string, was: Standing): Standing {
  // Rule 7: it brings them in if need be, so that a back-dated removal vetoes nothing.
  if (type === 'admins-added') return 'admin'
  if (type === 'members-removed') return 'outside'
  return type === 'members-added' && was === 'admin' ? 'admin' : 'member'
}

function setStanding({ members, admins }: RosterState, member: InboxId, standing: Standing): void {
  if (standing === 'outside') members.delete(member)
  else members.add(member)
  if (standing === 'admin') admins.add(member)
  else admins.delete(member)
}
