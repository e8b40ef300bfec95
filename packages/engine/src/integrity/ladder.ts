import { hash as digest } from 'node:crypto'
import type { InboxId } from '../ids.ts'
import { HOUR_MS, INTEGRITY_LIMITS, MINUTE_MS } from './limits.ts'

/** Who may hold a missing message. */
export interface Sources {
  /** Whoever named it, in a header or a digest. */
  citer: InboxId | undefined
  author: InboxId | undefined
  witnesses: readonly InboxId[]
  admins: readonly InboxId[]
}

const CITER_AFTER_MS = 5000
const ADMINS_AFTER_MS = 2 * MINUTE_MS
const ADMINS_ASKED = 2

/** Until the first of them is due, only the network is asked. Each hour, all are asked again. */
export function peersToAsk(hash: string, { citer, author, witnesses, admins }: Sources, ageMs: number): InboxId[] {
  const nearer = [citer, author, ...witnesses]
  // Each gap draws its own admins, which spreads the load without anyone agreeing on it.
  const lot = (admin: InboxId): string => digest('sha256', Buffer.from(hash + admin, 'hex'))
  const drawn = admins.filter((admin) => !nearer.includes(admin)).toSorted((a, b) => (lot(a) < lot(b) ? -1 : 1))
  const due = [
    ...(ageMs >= CITER_AFTER_MS ? [citer] : []),
    ...(ageMs >= INTEGRITY_LIMITS.lateMs ? nearer : []),
    ...(ageMs >= ADMINS_AFTER_MS ? drawn.slice(0, ADMINS_ASKED) : []),
  ]
  return [...new Set(due)].filter((peer) => peer !== undefined)
}

/** The age at which there is next someone to ask. */
export function nextRungAt(ageMs: number): number {
  const rungs = [CITER_AFTER_MS, INTEGRITY_LIMITS.lateMs, ADMINS_AFTER_MS]
  return rungs.find((rung) => rung > ageMs) ?? (Math.floor(ageMs / HOUR_MS) + 1) * HOUR_MS
}
