import { utf8 } from '../bytes.ts'
import type { InboxId } from '../ids.ts'
import { compareText, singleEvents } from './events.ts'
import { fold, rewind } from './fold.ts'
import { ROSTER_LIMITS } from './limits.ts'
import { type Archive, copyState, type Entry, previousOf, type RosterLog, type Seal } from './log.ts'
import type { RosterState } from './rules.ts'
import { type Checkpoint, checkpointId, digest, type Position } from './update.ts'

/**
 * The checkpoint that this admin should sign now, if any. It is a function of the updates held, so admins who hold the
 * same sign the same, and none of them leads.
 */
export async function dueCheckpoint(log: RosterLog, archive: Archive, admin: InboxId): Promise<Checkpoint | undefined> {
  if (!log.state.admins.has(admin) || !isWanted(log) || !isTurnOf(log, admin)) return undefined
  // A signature must cite all that it seals.
  if (log.tips.filter(({ cited }) => !cited).length >= ROSTER_LIMITS.parents) return undefined
  const tail = await archive.since(log.seal.clock + 1)
  if (wouldDropAnAdmin(log, tail, admin)) return undefined
  const covered = tail.filter(({ verdicts: [first] }) => first && !('void' in first && first.void === 'EQUIVOCATION'))
  return checkpointOver(log.seal, covered, log.state, log.events)
}

function isWanted({ state, seal, events }: RosterLog): boolean {
  const sameAdmins = state.admins.symmetricDifference(new Set(seal.admins)).size === 0
  return !sameAdmins || events - seal.seen >= ROSTER_LIMITS.eventsPerCheckpoint
}

/** Nobody signs again until all have caught up with their last signature, so an admin who is away costs one each. */
function isTurnOf({ state, votes, events }: RosterLog, admin: InboxId): boolean {
  const seenBy = (signer: InboxId): number =>
    votes.reduce((most, { author, seen }) => (author === signer ? Math.max(most, seen) : most), 0)
  const own = seenBy(admin)
  return own < events && [...state.admins].every((other) => seenBy(other) >= own)
}

/** A checkpoint that this admin signed may be complete elsewhere. Its promotions must not be sealed away here. */
function wouldDropAnAdmin({ state, seal }: RosterLog, tail: Entry[], admin: InboxId): boolean {
  const promised = tail.flatMap(({ update: { author, checkpoint } }) =>
    author === admin && checkpoint?.previous === seal.id ? checkpoint.admins : [],
  )
  const hasForfeited = (member: InboxId): boolean =>
    tail.some(
      ({ update }) =>
        update.author === member && singleEvents(update.events).some(({ type }) => type === 'admins-removed'),
    )
  return promised.some((member) => !state.admins.has(member) && !hasForfeited(member))
}

/** The entries that a checkpoint seals, or undefined if they do not lead to the state that it claims. */
export function sealedBy(log: RosterLog, tail: readonly Entry[], checkpoint: Checkpoint): Entry[] | undefined {
  const unvisited = new Map(tail.map((entry) => [entry.update.id, entry]))
  const covered: Entry[] = []
  for (const head of checkpoint.heads) {
    for (let entry = unvisited.get(head.id); entry; entry = unvisited.get(previousOf(entry.update) ?? '')) {
      unvisited.delete(entry.update.id)
      if (entry.update.events.length > 0) covered.push(entry)
    }
  }
  const state = copyState(log.state)
  rewind(state, tail)
  fold(state, covered)
  const expected = checkpointOver(log.seal, covered, state, checkpoint.seen)
  return checkpointId(expected) === checkpointId(checkpoint) ? covered : undefined
}

function checkpointOver(last: Seal, covered: readonly Entry[], state: RosterState, seen: number): Checkpoint {
  const heads = new Map<InboxId, Position>()
  for (const { update } of covered) {
    const { author, seq, id } = update
    if (seq > (heads.get(author)?.seq ?? 0)) heads.set(author, { author, seq, id })
  }
  const admins = [...state.admins].sort()
  return {
    number: last.number + 1,
    previous: last.id,
    clock: covered.reduce((latest, { update }) => Math.max(latest, update.clock), last.clock),
    seen,
    heads: [...heads.values()].sort((a, b) => compareText(a.author, b.author)),
    admins,
    state: digest('state', utf8([state.name, [...state.members].sort().join(''), admins.join('')].join('\n'))),
  }
}
