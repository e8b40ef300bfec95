import { asInboxId, type InboxId, isInboxId } from '../ids.ts'
import { stateDigest } from './checkpoint.ts'
import { fold, rewind } from './fold.ts'
import { ROSTER_LIMITS } from './limits.ts'
import { type Archive, copyState, type Entry, isCovered, isForked, type RosterLog } from './log.ts'
import { sizeInParcel } from './parcel.ts'
import type { RosterState } from './rules.ts'
import { checkpointId, countEvents, type RosterSigner, type Snapshot, signUpdate, type Update } from './update.ts'

/**
 * What a peer needs in place of all that the last checkpoint covers: a snapshot, and then the updates that it rests on.
 * Undefined where the history itself must be sent. Only an admin who signed the checkpoint can make a new one.
 */
export async function snapshotFor(
  log: RosterLog,
  archive: Archive,
  signer: RosterSigner | undefined,
): Promise<[Snapshot, ...Update[]] | undefined> {
  // Rivals and proofs can only be judged against the history.
  const isWorthIt = log.seal.seen >= ROSTER_LIMITS.eventsPerCheckpoint && !isForked(log)
  if (!isWorthIt && !log.base) return undefined
  const [entries, held] = [await archive.since(0), log.base && (await archive.snapshot())]
  const maySign = isWorthIt && signer && log.seal.admins.includes(signer.inboxId)
  const fresh = maySign ? signSnapshot(log, entries, held, signer) : undefined
  return [fresh, held].flatMap((each) => (each ? [withSupport(each, entries)] : [])).find(fitsAParcel)
}

function signSnapshot(
  log: RosterLog,
  entries: Entry[],
  held: Snapshot | undefined,
  signer: RosterSigner,
): Snapshot | undefined {
  const { chatId, seal, base } = log
  const checkpoint = entries.find(({ update }) => signs(update, seal.id))?.update.checkpoint
  if (!checkpoint) return undefined
  const tail = entries.filter(({ update }) => update.clock > seal.clock)
  const state = copyState(log.state)
  rewind(state, tail)

  const covered = entries.filter(({ update }) => update.clock <= seal.clock).sort(byClock)
  const lastByAuthor = new Map(covered.map(({ update: { author, seq, id } }) => [author, { author, seq, id }]))
  const lineage = covered.filter(
    ({ update, sealedBy }) => sealedBy !== undefined && !isCovered(base, update) && decidesAdmins(update),
  )
  const covers = {
    events: tail.reduce((left, { update }) => left - countEvents(update), log.events),
    tips: [...lastByAuthor.values()],
  }
  const signed = signUpdate(signer, {
    ...{ chatId, seq: 0, clock: seal.clock, checkpoint, covers },
    parents: [...(held?.parents ?? []), ...lineage.map(({ update }) => update.id)],
    events: [
      { type: 'name-changed', name: state.name },
      { type: 'members-added', members: [...state.members].sort() },
    ],
  })
  return { ...signed, checkpoint, covers }
}

/** The lineage of the admins, each author's last covered update, and the checkpoint's signatures with their parents. */
function withSupport(snapshot: Snapshot, entries: Entry[]): [Snapshot, ...Update[]] {
  const id = checkpointId(snapshot.checkpoint)
  const updates = entries.toSorted(byClock).map(({ update }) => update)
  const needed = new Set([...snapshot.parents, ...snapshot.covers.tips.map((tip) => tip.id)])
  const base = { clock: snapshot.clock, tips: snapshot.covers.tips }
  for (const update of updates.toReversed()) {
    if (isCovered(base, update) || !(needed.has(update.id) || signs(update, id))) continue
    for (const each of [update.id, ...update.parents]) needed.add(each)
  }
  return [snapshot, ...updates.filter((update) => needed.has(update.id))]
}

function fitsAParcel(updates: Update[]): boolean {
  const bytes = updates.reduce((sum, update) => sum + sizeInParcel(update), 0)
  return updates.length <= ROSTER_LIMITS.updatesPerParcel && bytes <= ROSTER_LIMITS.snapshotBytes
}

export function stateIn({ events: [named, listed], checkpoint }: Snapshot): RosterState {
  const members = new Set(listed?.members?.map(asInboxId))
  return { name: named?.name ?? '', members, admins: new Set(checkpoint.admins) }
}

/**
 * Checks a snapshot against the updates that came with it, and returns those that stand for the history. Its admins
 * must descend from the founder by signed promotions, so only someone who has been an admin could make up a state.
 */
export function openSnapshot(
  log: RosterLog,
  snapshot: Snapshot,
  offered: readonly Update[],
  isAuthentic: (update: Update) => boolean,
): Update[] | string {
  const { checkpoint, covers, parents, author, clock } = snapshot
  const state = stateIn(snapshot)
  // The digest runs the ids together, so it is only as good as their lengths.
  const isWellFormed =
    [...state.members].every(isInboxId) && state.admins.size > 0 && state.admins.isSubsetOf(state.members)
  if (!isWellFormed || clock !== checkpoint.clock || stateDigest(state) !== checkpoint.state) {
    return 'It is not the state that its checkpoint seals.'
  }
  const byId = new Map(offered.map((update) => [update.id, update]))
  const lineage = parents.flatMap((id) => byId.get(id) ?? [])
  const tips = covers.tips.flatMap(({ author, seq, id }) => {
    const tip = byId.get(id)
    return tip?.author === author && tip.seq === seq ? tip : []
  })
  const kept = [...new Set([...lineage, ...tips])]
  const isComplete = lineage.length === parents.length && tips.length === covers.tips.length
  if (!isComplete || !kept.every((update) => isCovered({ clock, tips }, update))) {
    return 'An update that it rests on is missing.'
  }
  if (adminsAfter(lineage).symmetricDifference(state.admins).size > 0) {
    return 'Its admins do not descend from the founder.'
  }

  const id = checkpointId(checkpoint)
  const signatures = checkpoint.admins.flatMap(
    (admin) => offered.find((update) => update.author === admin && signs(update, id)) ?? [],
  )
  if (signatures.length < checkpoint.admins.length || !checkpoint.admins.includes(author)) {
    return 'It must be signed by one of its admins, and its checkpoint by all.'
  }
  const hasForfeited = (admin: InboxId): boolean =>
    lineage.some((update) => update.author === admin && update.clock > log.seal.clock && has(update, 'admins-removed'))
  if (!log.seal.admins.every((admin) => checkpoint.admins.includes(admin) || hasForfeited(admin))) {
    return 'It leaves out an admin whose role is sealed.'
  }
  return [snapshot, ...signatures, ...kept].every(isAuthentic) ? kept : 'A signature in it is false.'
}

function adminsAfter(lineage: readonly Update[]): Set<InboxId> {
  const founder = lineage.flatMap(({ author, parents }) => (parents.length === 0 ? author : []))
  const state = { name: '', members: new Set(founder), admins: new Set(founder) }
  fold(
    state,
    lineage.map((update) => ({ update, verdicts: [], sealedBy: undefined })),
  )
  return state.admins
}

function decidesAdmins(update: Update): boolean {
  return update.parents.length === 0 || has(update, 'admins-added') || has(update, 'admins-removed')
}

function has({ events }: Update, type: string): boolean {
  return events.some((event) => event.type === type)
}

function signs({ checkpoint }: Update, id: string): boolean {
  return checkpoint !== undefined && checkpointId(checkpoint) === id
}

function byClock(a: Entry, b: Entry): number {
  return a.update.clock - b.update.clock
}
