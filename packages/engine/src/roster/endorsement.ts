import { type Entry, previousOf } from './log.ts'
import { type Checkpoint, checkpointId, type Update } from './update.ts'

/**
 * Whether each of a checkpoint's admins has signed it in keeping with their own history. That history arrives before a
 * signature does, so all peers judge it alike. `tail` is all since the checkpoint before.
 */
export function isEndorsed(checkpoint: Checkpoint, covered: readonly Entry[], tail: readonly Entry[]): boolean {
  const id = checkpointId(checkpoint)
  const updates = new Map(tail.map(({ update }) => [update.id, update]))
  const sealed = new Set(covered.map(({ update }) => update.id))

  const citesAllSealed = (signature: Update): boolean => {
    const past = new Set(signature.parents)
    for (const each of past) for (const parent of updates.get(each)?.parents ?? []) past.add(parent)
    return sealed.isSubsetOf(past)
  }
  // Otherwise they could take back what they have signed, with no two updates to prove it.
  const goesBack = (signature: Update): boolean => {
    for (let own = updates.get(previousOf(signature) ?? ''); own; own = updates.get(previousOf(own) ?? '')) {
      if (own.events.length > 0 && !sealed.has(own.id)) return true
      if (own.checkpoint?.previous === checkpoint.previous && own.checkpoint.seen >= checkpoint.seen) return true
    }
    return false
  }

  const signatures = [...updates.values()].filter((each) => each.checkpoint && checkpointId(each.checkpoint) === id)
  return checkpoint.admins.every((admin) =>
    signatures.some((each) => each.author === admin && citesAllSealed(each) && !goesBack(each)),
  )
}
