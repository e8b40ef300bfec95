import { isDeepStrictEqual } from 'node:util'
import { admit, type RefusedUpdate } from './admission.ts'
import { sealedBy } from './checkpoint.ts'
import { isEndorsed } from './endorsement.ts'
import { discredited, equivocators } from './equivocation.ts'
import { singleEvents } from './events.ts'
import { fold, rewind } from './fold.ts'
import { type Archive, copyState, type Entry, previousOf, type RosterLog, type Seal } from './log.ts'
import { Overlay } from './overlay.ts'
import { type Checkpoint, checkpointId, countEvents, isAuthentic, type SignedBytes, type Update } from './update.ts'

export interface Merged {
  log: RosterLog
  /** Parents first. Whoever takes them in this order seals the same checkpoints. */
  admitted: Entry[]
  /** Earlier entries that were sealed, or whose verdicts changed. */
  revised: Entry[]
  refused: RefusedUpdate[]
}

/** Takes in updates, in any order and any number of times. It changes neither the log nor the archive that it is given. */
export async function mergeUpdates(
  before: RosterLog,
  stored: Archive,
  offered: readonly SignedBytes[],
  verify: (update: Update) => boolean = isAuthentic,
): Promise<Merged> {
  const { admitted, waiting, refused } = await admit(before, stored, offered, verify)
  const log = { ...before, waiting, state: copyState(before.state) }
  const archive = new Overlay(stored)

  let unsettledFrom = Number.POSITIVE_INFINITY
  for (const update of admitted) {
    unsettledFrom = Math.min(unsettledFrom, enter(log, archive, update))
    if (update.checkpoint && isSignedByAll(log, update.checkpoint) && (await seal(log, archive, update.checkpoint))) {
      unsettledFrom = Number.POSITIVE_INFINITY
    }
  }
  if (Number.isFinite(unsettledFrom)) await judgeAgain(log, archive, await archive.since(unsettledFrom))

  const fresh = new Set(admitted.map(({ id }) => id))
  const entries = [...archive.entries.values()]
  return {
    log,
    admitted: entries.filter(({ update }) => fresh.has(update.id)),
    revised: entries.filter(({ update }) => !fresh.has(update.id)),
    refused,
  }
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
  if (parents.length === 0) return found(log, archive, update)

  const isStale = clock <= log.seal.clock
  const verdicts = isStale ? singleEvents(update.events).map(() => ({ void: 'STALE' as const })) : []
  archive.put({ update, verdicts, sealedBy: undefined })
  if (isRival) return log.seal.clock + 1
  return isStale || checkpoint ? Number.POSITIVE_INFINITY : clock
}

function found(log: RosterLog, archive: Overlay, update: Update): number {
  log.state.members.add(update.author)
  log.state.admins.add(update.author)
  const entry: Entry = { update, verdicts: [], sealedBy: 0 }
  archive.put({ ...entry, verdicts: fold(log.state, [entry]).get(entry) ?? [] })
  log.seal = { id: update.id, number: 0, clock: 1, seen: log.events, admins: [update.author] }
  return Number.POSITIVE_INFINITY
}

function votesIn({ author, checkpoint }: Update, last: Seal): RosterLog['votes'] {
  if (checkpoint?.previous !== last.id || !checkpoint.admins.includes(author)) return []
  return [{ author, checkpointId: checkpointId(checkpoint), seen: checkpoint.seen }]
}

function isSignedByAll({ votes }: RosterLog, checkpoint: Checkpoint): boolean {
  const id = checkpointId(checkpoint)
  const signers = new Set(votes.filter((vote) => vote.checkpointId === id).map(({ author }) => author))
  return signers.size > 0 && checkpoint.admins.every((admin) => signers.has(admin))
}

async function seal(log: RosterLog, archive: Overlay, checkpoint: Checkpoint): Promise<boolean> {
  const tail = await archive.since(log.seal.clock + 1)
  const covered = sealedBy(log, tail, checkpoint)
  if (!covered || !isEndorsed(checkpoint, covered, tail)) return false

  const { number, clock, seen, admins } = checkpoint
  log.seal = { id: checkpointId(checkpoint), number, clock, seen, admins }
  // Signatures towards the next one may have arrived first.
  log.votes = tail.flatMap(({ update }) => votesIn(update, log.seal))
  for (const entry of covered) archive.put({ ...entry, sealedBy: number })
  await judgeAgain(
    log,
    archive,
    tail.map((entry) => archive.entries.get(entry.update.id) ?? entry),
  )
  for (const { update } of tail) {
    if (update.checkpoint && isSignedByAll(log, update.checkpoint)) await seal(log, archive, update.checkpoint)
  }
  return true
}

/** Undoes the entries, which are all from some clock on, and folds them again. */
async function judgeAgain(log: RosterLog, archive: Overlay, entries: readonly Entry[]): Promise<void> {
  const doubted = new Set<string>()
  for (const author of equivocators(log.tips)) {
    if (!entries.some(({ update }) => update.author === author)) continue
    for (const id of discredited(await archive.by(author))) doubted.add(id)
  }
  rewind(log.state, entries)
  const judged = fold(log.state, entries, ({ update, sealedBy }) => {
    if (sealedBy !== undefined) return undefined
    if (update.clock <= log.seal.clock) return 'STALE'
    return doubted.has(update.id) ? 'EQUIVOCATION' : undefined
  })
  for (const [entry, verdicts] of judged) {
    if (!isDeepStrictEqual(verdicts, entry.verdicts)) archive.put({ ...entry, verdicts })
  }
}
