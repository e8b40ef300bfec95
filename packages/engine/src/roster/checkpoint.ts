import { utf8 } from '../bytes.ts'
import type { InboxId } from '../ids.ts'
import { compareText, singleEvents } from './events.ts'
import { fold } from './fold.ts'
import { ROSTER_LIMITS } from './limits.ts'
import { type Archive, type Entry, previousOf, type RosterLog, type Seal } from './log.ts'
import type { RosterState, Verdict } from './rules.ts'
import { type Checkpoint, checkpointId, digest, type Position, type Update } from './update.ts'

/**
 * The checkpoint that this admin should sign now, if any. It is a function of the updates held, so admins who hold the
 * same sign the same, and none of them leads.
 */
export async function dueCheckpoint(log: RosterLog, archive: Archive, admin: InboxId): Promise<Checkpoint | undefined> {
  if (!isCheckpointDue(log, admin)) return undefined
  // A signature must cite all that it seals.
  if (log.tips.filter(({ cited }) => !cited).length >= ROSTER_LIMITS.parents) return undefined
  const tail = await archive.since(log.seal.clock + 1)
  if (wouldDropAnAdmin(log, tail, admin)) return undefined
  const covered = tail.filter(({ verdicts: [first] }) => first && !('void' in first && first.void === 'EQUIVOCATION'))
  return checkpointOver(log.seal, covered, log.state, log.events)
}

/** It needs neither the archive nor the members. */
export function isCheckpointDue(log: RosterLog, admin: InboxId): boolean {
  return log.state.admins.has(admin) && log.seal.rivals === undefined && isWanted(log) && isTurnOf(log, admin)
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

/**
 * Takes `state` from the last checkpoint to this one. Returns the entries that it seals with their verdicts, or
 * undefined if they do not lead to the state that it claims.
 */
export function sealedBy(
  last: Seal,
  state: RosterState,
  tail: readonly Entry[],
  checkpoint: Checkpoint,
): Map<Entry, Verdict[]> | undefined {
  const unvisited = new Map(tail.map((entry) => [entry.update.id, entry]))
  const covered: Entry[] = []
  for (const head of checkpoint.heads) {
    for (let entry = unvisited.get(head.id); entry; entry = unvisited.get(previousOf(entry.update) ?? '')) {
      unvisited.delete(entry.update.id)
      if (entry.update.events.length > 0) covered.push(entry)
    }
  }
  const verdicts = fold(state, covered)
  const expected = checkpointOver(last, covered, state, checkpoint.seen)
  return checkpointId(expected) === checkpointId(checkpoint) ? verdicts : undefined
}

export function sealOf(checkpoint: Checkpoint): Seal {
  const { number, clock, seen, admins } = checkpoint
  return { id: checkpointId(checkpoint), number, clock, seen, admins }
}

export function votesIn({ author, clock, checkpoint }: Update, last: Seal): RosterLog['votes'] {
  if (checkpoint?.previous !== last.id || clock <= last.clock || !checkpoint.admins.includes(author)) return []
  return [{ author, checkpointId: checkpointId(checkpoint), seen: checkpoint.seen }]
}

export function stateDigest({ name, members, admins }: RosterState): string {
  return digest('state', utf8([name, [...members].sort().join(''), [...admins].sort().join('')].join('\n')))
}

function checkpointOver(last: Seal, covered: readonly Entry[], state: RosterState, seen: number): Checkpoint {
  const heads = new Map<InboxId, Position>()
  for (const { update } of covered) {
    const { author, seq, id } = update
    if (seq > (heads.get(author)?.seq ?? 0)) heads.set(author, { author, seq, id })
  }
  return {
    number: last.number + 1,
    previous: last.id,
    clock: covered.reduce((latest, { update }) => Math.max(latest, update.clock), last.clock),
    seen,
    heads: [...heads.values()].sort((a, b) => compareText(a.author, b.author)),
    admins: [...state.admins].sort(),
    state: stateDigest(state),
  }
}
