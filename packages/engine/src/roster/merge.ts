import { isDeepStrictEqual } from 'node:util'
import type { InboxId } from '../ids.ts'
import { admit, type RefusedUpdate, readAll } from './admission.ts'
import { sealedBy, sealOf, votesIn } from './checkpoint.ts'
import { isEndorsed } from './endorsement.ts'
import { whyVoidAsAWhole } from './equivocation.ts'
import { singleEvents } from './events.ts'
import { fold, rewind } from './fold.ts'
import { type Archive, copyState, type Entry, equivocators, isForked, previousOf, type RosterLog } from './log.ts'
import { Overlay } from './overlay.ts'
import { replay } from './replay.ts'
import { openSnapshot } from './snapshot.ts'
import {
  type Checkpoint,
  checkpointId,
  countEvents,
  decodeUpdate,
  isAuthentic,
  type SignedBytes,
  type Snapshot,
  type Update,
} from './update.ts'

export interface Merged {
  log: RosterLog
  /** Parents first, except for those that a snapshot covers. */
  admitted: Entry[]
  /** Earlier entries that were sealed, or whose verdicts changed. */
  revised: Entry[]
  refused: RefusedUpdate[]
  /** Set if the log now starts from it. */
  snapshot: Snapshot | undefined
}

const NOWHERE = Number.POSITIVE_INFINITY

/** Takes in updates, in any order and any number of times. It changes neither the given log nor its archive. */
export async function mergeUpdates(
  before: RosterLog,
  stored: Archive,
  offered: readonly SignedBytes[],
  verify: (update: Update) => boolean = isAuthentic,
): Promise<Merged> {
  const log = { ...before, state: copyState(before.state) }
  const archive = new Overlay(stored)
  const { updates, snapshot, refused } = readAll(offered, log.chatId)
  const fresh = new Set<string>()
  if (snapshot && isAhead(snapshot, log)) {
    const kept = openSnapshot(log, snapshot, updates, verify)
    if (typeof kept === 'string') refused.push({ id: snapshot.id, reason: kept })
    else for (const id of await startFrom(log, archive, snapshot, kept)) fresh.add(id)
  }

  const admission = await admit(log, archive, updates, verify)
  for (const { id } of [...admission.filled, ...admission.admitted]) fresh.add(id)
  for (const update of admission.filled) archive.put({ update, verdicts: [], sealedBy: undefined })
  log.waiting = admission.waiting
  log.base &&= { ...log.base, gaps: admission.gaps }
  if (!(await extend(log, archive, admission.admitted)) || log.base?.gaps.length === 0) await replayAll(log, archive)

  const entries = [...archive.entries.values()]
  return {
    log,
    admitted: entries.filter(({ update }) => fresh.has(update.id)),
    revised: entries.filter(({ update }) => !fresh.has(update.id)),
    refused: [...refused, ...admission.refused],
    snapshot: log.base && archive.start,
  }
}

/** Whether a merge would start the log anew from a snapshot among these. */
export function bringsSnapshot(
  log: RosterLog,
  offered: readonly SignedBytes[],
  verify: (update: Update) => boolean,
): boolean {
  const { updates, snapshot } = readAll(offered, log.chatId)
  return (
    snapshot !== undefined && isAhead(snapshot, log) && typeof openSnapshot(log, snapshot, updates, verify) !== 'string'
  )
}

/** A fork is never left behind: its proof would be lost. */
function isAhead({ checkpoint }: Snapshot, log: RosterLog): boolean {
  return checkpoint.number > log.seal.number && !isForked(log)
}

/** The members whose standing a merge reads or changes, if the update only goes on top. Otherwise it may be any. */
export function membersAtStake(log: RosterLog, offered: readonly SignedBytes[]): InboxId[] | undefined {
  const update = offered.length === 1 && log.waiting.length === 0 && offered[0] ? decodeUpdate(offered[0]) : undefined
  if (!update || update.checkpoint) return undefined
  const own = log.tips.filter(({ author }) => author === update.author)
  const continues = own.length === 0 || own.some(({ id }) => id === previousOf(update))
  const isOnTop = continues && log.tips.every(({ clock }) => clock < update.clock)
  return isOnTop ? singleEvents(update.events).map(({ member }) => member) : undefined
}

/** Returns the ids of the updates that are new. */
async function startFrom(log: RosterLog, archive: Overlay, snapshot: Snapshot, kept: Update[]): Promise<string[]> {
  const held = new Map((await archive.find(kept.map(({ id }) => id))).map((entry) => [entry.update.id, entry]))
  for (const update of kept) {
    const { verdicts = [], sealedBy = update.parents.length === 0 ? 0 : snapshot.checkpoint.number } =
      held.get(update.id) ?? {}
    archive.put({ update, verdicts, sealedBy })
  }
  archive.start = snapshot
  await replayAll(log, archive)
  return kept.flatMap(({ id }) => (held.has(id) ? [] : id))
}

async function replayAll(log: RosterLog, archive: Overlay): Promise<void> {
  const held = await archive.since(0)
  const replayed = replay(held, await archive.snapshot())
  Object.assign(log, replayed.log)
  const was = new Map(held.map((entry) => [entry.update.id, entry]))
  for (const entry of replayed.entries) if (!isDeepStrictEqual(entry, was.get(entry.update.id))) archive.put(entry)
}

/** Judges only what the updates can affect. False if a rival checkpoint may be complete, as only a replay tells. */
async function extend(log: RosterLog, archive: Overlay, updates: readonly Update[]): Promise<boolean> {
  let [unsettledFrom, isInLine] = [NOWHERE, true]
  for (const update of updates) {
    unsettledFrom = Math.min(unsettledFrom, enter(log, archive, update))
    if (update.parents.length === 0) await replayAll(log, archive)
    const { checkpoint } = update
    if (!checkpoint || !isInLine) continue
    if (checkpoint.previous !== log.seal.id) {
      isInLine = checkpointId(checkpoint) === log.seal.id || !(await hasAllSignatures(archive, checkpoint))
    } else if (isSignedByAll(log, checkpoint) && (await seal(log, archive, checkpoint))) {
      unsettledFrom = NOWHERE
      // Signatures towards the next one may have arrived first.
      const tail = await archive.since(log.seal.clock + 1)
      isInLine = !tail.some((next) => next.update.checkpoint && isSignedByAll(log, next.update.checkpoint))
    }
  }
  if (isInLine && unsettledFrom < NOWHERE) await judgeAgain(log, archive, await archive.since(unsettledFrom))
  return isInLine
}

/** Returns the clock from which events must now be judged again. */
function enter(log: RosterLog, archive: Overlay, update: Update): number {
  const { id, author, seq, clock, parents, checkpoint } = update
  const others = log.tips.filter((tip) => tip.id !== previousOf(update))
  const isRival = others.length === log.tips.length && others.some((tip) => tip.author === author)
  log.tips = [
    ...others.map((tip) => (parents.includes(tip.id) ? { ...tip, cited: true } : tip)),
    { author, seq, id, clock, cited: false },
  ]
  log.events += countEvents(update)
  log.votes = [...log.votes, ...votesIn(update, log.seal)]

  const isStale = clock <= log.seal.clock
  const verdicts = isStale ? singleEvents(update.events).map(() => ({ void: 'STALE' as const })) : []
  archive.put({ update, verdicts, sealedBy: undefined })
  if (isRival) return log.seal.clock + 1
  return isStale || checkpoint || parents.length === 0 ? NOWHERE : clock
}

function isSignedByAll({ votes }: RosterLog, checkpoint: Checkpoint): boolean {
  const id = checkpointId(checkpoint)
  const signers = new Set(votes.filter((vote) => vote.checkpointId === id).map(({ author }) => author))
  return signers.size > 0 && checkpoint.admins.every((admin) => signers.has(admin))
}

async function hasAllSignatures(archive: Archive, checkpoint: Checkpoint): Promise<boolean> {
  const id = checkpointId(checkpoint)
  const signers = (await archive.since(checkpoint.clock + 1)).flatMap(({ update }) =>
    update.checkpoint?.previous === checkpoint.previous && checkpointId(update.checkpoint) === id ? update.author : [],
  )
  return signers.length > 0 && checkpoint.admins.every((admin) => signers.includes(admin))
}

async function seal(log: RosterLog, archive: Overlay, checkpoint: Checkpoint): Promise<boolean> {
  const tail = await archive.since(log.seal.clock + 1)
  const state = copyState(log.state)
  rewind(state, tail)
  const judged = sealedBy(log.seal, state, tail, checkpoint)
  const covered = [...(judged?.keys() ?? [])]
  if (!judged || !isEndorsed(checkpoint, covered, tail)) return false

  log.seal = sealOf(checkpoint)
  log.votes = tail.flatMap(({ update }) => votesIn(update, log.seal))
  for (const entry of covered) archive.put({ ...entry, sealedBy: checkpoint.number })
  await judgeAgain(
    log,
    archive,
    tail.map((entry) => archive.entries.get(entry.update.id) ?? entry),
  )
  return true
}

/** Undoes the entries, which are all from some clock on, and folds them again. */
async function judgeAgain(log: RosterLog, archive: Overlay, entries: readonly Entry[]): Promise<void> {
  const chains: Entry[][] = []
  for (const author of equivocators(log.tips)) {
    if (entries.some(({ update }) => update.author === author)) chains.push(await archive.by(author))
  }
  rewind(log.state, entries)
  for (const [entry, verdicts] of fold(log.state, entries, whyVoidAsAWhole(log.seal, chains))) {
    if (!isDeepStrictEqual(verdicts, entry.verdicts)) archive.put({ ...entry, verdicts })
  }
}
