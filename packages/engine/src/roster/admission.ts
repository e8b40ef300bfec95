import { ROSTER_LIMITS } from './limits.ts'
import { type Archive, isCovered, previousOf, type RosterLog } from './log.ts'
import { digest, isSnapshot, readUpdate, type SignedBytes, type Snapshot, type Update } from './update.ts'

export interface RefusedUpdate {
  id: string
  reason: string
}

interface Admission {
  /** Parents first, and otherwise as they were offered. */
  admitted: Update[]
  /** Those that the log's snapshot covers, and that another update cites. */
  filled: Update[]
  gaps: string[]
  waiting: Update[]
  refused: RefusedUpdate[]
}

export function readAll(
  offered: readonly SignedBytes[],
  chatId: string,
): { updates: Update[]; snapshot: Snapshot | undefined; refused: RefusedUpdate[] } {
  const [updates, snapshots, refused]: [Update[], Snapshot[], RefusedUpdate[]] = [[], [], []]
  for (const signed of offered) {
    const read = readUpdate(signed, chatId)
    if (typeof read === 'string') refused.push({ id: digest('update', signed.bytes), reason: read })
    else if (isSnapshot(read)) snapshots.push(read)
    else updates.push(read)
  }
  refused.push(...snapshots.slice(1).map(({ id }) => ({ id, reason: 'It is a second snapshot.' })))
  return { updates, snapshot: snapshots[0], refused }
}

/** Decides what enters the log. A signature is checked last, and only for an update that would be kept. */
export async function admit(
  log: RosterLog,
  archive: Archive,
  offered: readonly Update[],
  isAuthentic: (update: Update) => boolean,
): Promise<Admission> {
  const refused: RefusedUpdate[] = []
  const all = [...log.waiting, ...offered]
  const { covered = [], candidates = [] } = Object.groupBy(all, (update) =>
    isCovered(log.base, update) ? 'covered' : 'candidates',
  )
  const stored = await archive.find([...new Set(all.flatMap(({ id, parents }) => [id, ...parents]))])
  const known = new Map(stored.map(({ update }) => [update.id, update]))
  const verified = new Set(log.waiting)
  const passes = (update: Update, reason: string | undefined): boolean => {
    reason ??= verified.has(update) || isAuthentic(update) ? undefined : 'Its author did not sign it.'
    if (reason) refused.push({ id: update.id, reason })
    return reason === undefined
  }

  const filled: Update[] = []
  const cited = new Set([...(log.base?.gaps ?? []), ...candidates.flatMap(({ parents }) => parents)])
  for (const update of covered.sort((a, b) => b.clock - a.clock)) {
    if (known.has(update.id) || !cited.has(update.id) || !passes(update, undefined)) continue
    known.set(update.id, update)
    filled.push(update)
    for (const parent of update.parents) cited.add(parent)
  }
  const gaps = [...new Set([...(log.base?.gaps ?? []), ...filled.flatMap(({ parents }) => parents)])]

  const admitted: Update[] = []
  const byMissingParent = new Map<string, Update[]>()
  for (const candidate of candidates) {
    const queue = [candidate]
    for (const update of queue) {
      if (known.has(update.id)) continue
      const missing = update.parents.find((id) => !known.has(id))
      if (missing !== undefined) {
        byMissingParent.set(missing, [...(byMissingParent.get(missing) ?? []), update])
      } else if (passes(update, whyMisplaced(update, known))) {
        known.set(update.id, update)
        admitted.push(update)
        queue.push(...(byMissingParent.get(update.id) ?? []))
        byMissingParent.delete(update.id)
      }
    }
  }

  const stuck = new Set([...byMissingParent.values()].flat())
  const waiting: Update[] = []
  for (const update of candidates) {
    if (!stuck.has(update) || waiting.some(({ id }) => id === update.id)) continue
    if (passes(update, whyNoRoom(update, waiting))) waiting.push(update)
  }
  return { admitted, filled, gaps: gaps.filter((id) => !known.has(id)), waiting, refused }
}

function whyMisplaced(update: Update, known: ReadonlyMap<string, Update>): string | undefined {
  const clock = 1 + Math.max(0, ...update.parents.map((id) => known.get(id)?.clock ?? 0))
  if (update.clock !== clock) return `Its clock is ${update.clock}, and its parents make it ${clock}.`
  const previous = known.get(previousOf(update) ?? '')
  const follows = update.seq === 1 || (previous?.author === update.author && previous.seq === update.seq - 1)
  return follows ? undefined : "Its first parent is not its author's previous update."
}

function whyNoRoom({ author }: Update, waiting: readonly Update[]): string | undefined {
  const { waitingPerAuthor, waiting: inAll } = ROSTER_LIMITS
  if (waiting.length >= inAll) return `Its parents are missing, and ${inAll} updates are waiting already.`
  if (waiting.filter((other) => other.author === author).length < waitingPerAuthor) return undefined
  return `Its parents are missing, and ${waitingPerAuthor} of its author's updates are waiting already.`
}
