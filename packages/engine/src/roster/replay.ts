import { sealedBy, sealOf, votesIn } from './checkpoint.ts'
import { isEndorsed } from './endorsement.ts'
import { whyVoidAsAWhole } from './equivocation.ts'
import { compareText } from './events.ts'
import { fold } from './fold.ts'
import {
  type Base,
  copyState,
  type Entry,
  equivocators,
  isCovered,
  previousOf,
  type RosterLog,
  type Seal,
  type Tip,
} from './log.ts'
import type { RosterState, Verdict } from './rules.ts'
import { stateIn } from './snapshot.ts'
import { checkpointId, countEvents, type Snapshot, type Update } from './update.ts'

interface Sealed {
  seal: Seal
  state: RosterState
}

/**
 * What a set of updates comes to, whatever their order: the definition, for which a merge is a short cut. It starts
 * from the snapshot while part of the history is missing, and leaves the entries that the snapshot covers as they are.
 */
export function replay(
  held: readonly Entry[],
  snapshot: Snapshot | undefined,
): { log: Omit<RosterLog, 'chatId' | 'waiting'>; entries: Entry[] } {
  const updates = held.map(({ update }) => update)
  const cited = new Set(updates.flatMap(({ parents }) => parents))
  const gaps = [...cited.difference(new Set(updates.map(({ id }) => id)))]
  const start = gaps.length > 0 ? snapshot : undefined
  const base = start && { clock: start.clock, tips: start.covers.tips, gaps }
  const covered = held.filter(({ update }) => isCovered(base, update))
  const entries = updates
    .filter((update) => !isCovered(base, update))
    .sort((a, b) => a.clock - b.clock)
    .map((update): Entry => ({ update, verdicts: [], sealedBy: undefined }))

  const root = start ? { seal: sealOf(start.checkpoint), state: stateIn(start) } : founded(entries[0] as Entry)
  const { seal, state } = joined(lastCheckpoints(root, entries))
  const tips = tipsAmong(updates, base, cited)
  const chains = equivocators(tips).map((author) =>
    [...covered, ...entries].filter(({ update }) => update.author === author),
  )
  const unsealed = entries.filter(({ sealedBy }) => sealedBy === undefined)
  for (const [entry, verdicts] of fold(state, unsealed, whyVoidAsAWhole(seal, chains))) entry.verdicts = verdicts

  const events = entries.reduce((sum, { update }) => sum + countEvents(update), start?.covers.events ?? 0)
  const votes = entries.flatMap(({ update }) => votesIn(update, seal))
  return { log: { state, seal, base, tips, events, votes }, entries }
}

/** The first update seals itself. */
function founded(first: Entry): Sealed {
  const { id, author } = first.update
  const state = { name: '', members: new Set([author]), admins: new Set([author]) }
  first.verdicts = fold(state, [first]).get(first) ?? []
  first.sealedBy = 0
  return { state, seal: { id, number: 0, clock: 1, seen: countEvents(first.update), admins: [author] } }
}

/** Follows every complete checkpoint and marks what it seals. Honest admins leave one that nothing builds on. */
function lastCheckpoints(root: Sealed, entries: readonly Entry[]): Sealed[] {
  // A checkpoint is judged by what its signatures cite, so nothing after the last of them matters.
  const lastSignatures = new Map(
    entries.flatMap(({ update: { checkpoint, clock } }) =>
      checkpoint ? [[checkpointId(checkpoint), { checkpoint, clock }] as const] : [],
    ),
  )
  const proposals = Map.groupBy(
    [...lastSignatures].sort(([a], [b]) => compareText(a, b)).map(([, signature]) => signature),
    ({ checkpoint }) => checkpoint.previous,
  )
  const [open, last] = [[root], [] as Sealed[]]
  for (let before = open.shift(); before; before = open.shift()) {
    const [{ seal }, others] = [before, open.length]
    for (const { checkpoint, clock } of proposals.get(seal.id) ?? []) {
      const tail = entries.filter(({ update }) => update.clock > seal.clock && update.clock <= clock)
      const state = copyState(before.state)
      const verdicts = sealedBy(seal, state, tail, checkpoint)
      if (!verdicts || !isEndorsed(checkpoint, [...verdicts.keys()], tail)) continue
      mark(verdicts, checkpoint.number)
      open.push({ seal: sealOf(checkpoint), state })
    }
    if (open.length === others) last.push(before)
  }
  return last
}

function mark(judged: Map<Entry, Verdict[]>, number: number): void {
  for (const [entry, verdicts] of judged) {
    if (entry.sealedBy === undefined) Object.assign(entry, { verdicts, sealedBy: number })
  }
}

/** To choose between rivals would take back a sealed promotion. So all stand, and nobody loses a place or a role. */
function joined(last: readonly Sealed[]): Sealed {
  return last.reduce((a, b) => {
    const admins = a.state.admins.union(b.state.admins)
    const greater = (field: 'number' | 'clock' | 'seen'): number => Math.max(a.seal[field], b.seal[field])
    return {
      state: { name: b.state.name, members: a.state.members.union(b.state.members), admins },
      seal: {
        ...{ id: 'rivals', number: greater('number'), clock: greater('clock'), seen: greater('seen') },
        admins: [...admins].sort(),
        rivals: last.length,
      },
    }
  })
}

function tipsAmong(updates: readonly Update[], base: Base | undefined, cited: ReadonlySet<string>): Tip[] {
  const followed = new Set(updates.flatMap((update) => (isCovered(base, update) ? [] : previousOf(update))))
  return updates
    .filter((update) => !isCovered(base, update) || base?.tips.some(({ id }) => id === update.id))
    .filter(({ id }) => !followed.has(id))
    .map(({ author, seq, id, clock }) => ({ author, seq, id, clock, cited: cited.has(id) }))
}
