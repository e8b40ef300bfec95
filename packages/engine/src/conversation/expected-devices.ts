import { type InboxHistory, installationsAt } from '../identity/history.ts'
import type { InboxId, InstallationId } from '../ids.ts'
import { asSigned, type Logs } from './identity-logs.ts'

export type Members = ReadonlyMap<InboxId, bigint>

export interface ExpectedDevices {
  /** Each with the inboxes that gain it: nothing stops two inboxes from granting one key. */
  added: ReadonlyMap<InstallationId, readonly InboxId[]>
  removed: ReadonlySet<InstallationId>
}

/** The inboxes whose logs a change of membership depends on, and how far each must reach. */
export function logsNeeded(before: Members, after: Members): [InboxId, bigint][] {
  return [...new Map([...before, ...after])].filter(([inboxId]) => before.get(inboxId) !== after.get(inboxId))
}

/** What the identity logs say a change of membership does to the tree, or the inbox whose log cannot say. */
export function expectDevices(before: Members, after: Members, logs: Logs): ExpectedDevices | { unknown: InboxId } {
  const added = new Map<InstallationId, InboxId[]>()
  const removed = new Set<InstallationId>()
  for (const [inboxId] of logsNeeded(before, after)) {
    const span = spanOf(logs(inboxId), before.get(inboxId), after.get(inboxId))
    if (!span) return { unknown: inboxId }
    const [had, has] = [new Set(span.had), new Set(span.has)]
    for (const device of has.difference(had)) added.set(device, [...(added.get(device) ?? []), inboxId])
    for (const device of had.difference(has)) removed.add(device)
  }
  return { added, removed }
}

function spanOf(
  history: InboxHistory,
  from: bigint | undefined,
  to: bigint | undefined,
): Record<'had' | 'has', readonly InstallationId[]> | undefined {
  if (to === undefined) {
    const had = installationsAt(history, from ?? 0n)
    return had && { had, has: [] }
  }
  if (!from) {
    const has = installationsAt(history, to)
    return has && { had: [], has }
  }
  const had = installationsAt(history, from)
  // libxmtp insists that the newest update in the span is the one named, and so takes any id when the span has none.
  const isEmpty = !history.revisions.some(({ sequenceId }) => sequenceId > from && sequenceId <= asSigned(to))
  const has = isEmpty ? had : installationsAt(history, to)
  return had && has && { had, has }
}
