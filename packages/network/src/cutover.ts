import type { Caller } from './caller.ts'
import { ifImplemented } from './network-error.ts'

/** A node can say "not yet" with a time near the end of its 64 bits. */
const NEVER_MS = Date.UTC(2200, 0)

export function fetchCutover(caller: Caller): Promise<Date | undefined> {
  return ifImplemented(async () => {
    const { timestampNs } = await caller.query(({ migration }, options) => migration.fetchD14nCutover({}, options))
    const ms = Number(timestampNs / 1_000_000n)
    return ms > 0 && ms < NEVER_MS ? new Date(ms) : undefined
  })
}
