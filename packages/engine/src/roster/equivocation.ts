import type { InboxId } from '../ids.ts'
import { compareText } from './events.ts'
import { type Entry, previousOf, type Tip } from './log.ts'
import type { Update } from './update.ts'

export function equivocators(tips: readonly Tip[]): InboxId[] {
  const byAuthor = Map.groupBy(tips, ({ author }) => author)
  return [...byAuthor].filter(([, own]) => own.length > 1).map(([author]) => author)
}

/** Two updates that one author signed with one number: the earliest such pair in their chain. */
export function proofOfEquivocation(chain: readonly Entry[]): [Update, Update] | undefined {
  const updates = chain.map(({ update }) => update).sort((a, b) => a.seq - b.seq || compareText(a.id, b.id))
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
    .reduce<Update | undefined>((last, { update }) => (last && last.seq > update.seq ? last : update), undefined)

  const successors = Map.groupBy(unsealed, previousOf)
  const doubted = new Set(unsealed.map(({ id }) => id))
  let [next, rival] = successors.get(lastSealed?.id) ?? []
  while (next && !rival) {
    doubted.delete(next.id)
    ;[next, rival] = successors.get(next.id) ?? []
  }
  return [...doubted]
}
