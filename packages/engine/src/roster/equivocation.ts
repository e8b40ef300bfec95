import { compareText } from './events.ts'
import { type Entry, previousOf, type Seal } from './log.ts'
import type { VoidReason } from './rules.ts'
import type { Update } from './update.ts'

/** `chains` holds the entries of each author who has signed twice with one number. */
export function whyVoidAsAWhole(seal: Seal, chains: readonly Entry[][]): (entry: Entry) => VoidReason | undefined {
  const doubted = new Set(chains.flatMap(discredited))
  return ({ update, sealedBy }) => {
    if (sealedBy !== undefined) return undefined
    if (update.clock <= seal.clock) return 'STALE'
    return doubted.has(update.id) ? 'EQUIVOCATION' : undefined
  }
}

/** Two updates that one author signed with one number: the earliest such pair in their chain. */
export function proofOfEquivocation(chain: readonly Entry[]): [Update, Update] | undefined {
  const updates = chain.map(({ update }) => update).sort(bySeq)
  for (const [index, update] of updates.entries()) {
    const next = updates[index + 1]
    if (next?.seq === update.seq) return [update, next]
  }
  return undefined
}

/** Of one author's updates: what is sealed stands, and so does what follows from it as long as it has no rival. */
export function discredited(chain: readonly Entry[]): string[] {
  const unsealed = chain.filter(({ sealedBy }) => sealedBy === undefined).map(({ update }) => update)
  const lastSealed = chain
    .filter(({ sealedBy }) => sealedBy !== undefined)
    .map(({ update }) => update)
    .sort(bySeq)
    .at(-1)

  const successors = Map.groupBy(unsealed, previousOf)
  const doubted = new Set(unsealed.map(({ id }) => id))
  let [next, rival] = successors.get(lastSealed?.id) ?? []
  while (next && !rival) {
    doubted.delete(next.id)
    ;[next, rival] = successors.get(next.id) ?? []
  }
  return [...doubted]
}

function bySeq(a: Update, b: Update): number {
  return a.seq - b.seq || compareText(a.id, b.id)
}
