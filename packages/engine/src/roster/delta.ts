import type { InboxId } from '../ids.ts'
import type { Position } from './update.ts'

export interface Delta {
  /** For each author of whom the peer lacks something: the last seq that it is known to hold. */
  after: Map<InboxId, number>
  /** How many updates that comes to. Along a forked chain it is an estimate. */
  behind: number
  /** The peer holds updates that we lack. */
  isAhead: boolean
}

/** Compares a peer's tips with ours. `held` are the ids, among its tips, of the updates that we hold. */
export function deltaFor(ours: readonly Position[], theirs: readonly Position[], held: ReadonlySet<string>): Delta {
  const after = new Map<InboxId, number>()
  const theirTips = Map.groupBy(theirs, ({ author }) => author)
  let behind = 0
  for (const [author, own] of Map.groupBy(ours, (tip) => tip.author)) {
    const last = Math.max(...own.map(({ seq }) => seq))
    const through = heldThrough(own, last, theirTips.get(author) ?? [], held)
    if (through >= last) continue
    after.set(author, through)
    behind += last - through
  }
  return { after, behind, isAhead: theirs.some(({ id }) => !held.has(id)) }
}

function heldThrough(own: Position[], last: number, theirs: Position[], held: ReadonlySet<string>): number {
  if (own.every(({ id }) => theirs.some((tip) => tip.id === id))) return last
  const [tip, rival] = theirs
  // Numbers say nothing about a chain that has forked, so it is sent whole.
  if (!tip || rival || own.length > 1) return 0
  return held.has(tip.id) || tip.seq > last ? tip.seq : 0
}
