import type { Installation, Lane as LaneRow } from '../gen/prisma/client.ts'

/** What a lane knows of restores. */
export interface Doubt {
  /** When the database was last found to be an older copy of itself. */
  restoredAt: Date | null
  /** Its keys may have been used by a later copy, so it must not send with them. */
  recovering: boolean
}

export function doubtOf({ safeSince }: LaneRow, { restoredAt }: Installation): Doubt {
  return { restoredAt, recovering: safeSince === null || (restoredAt !== null && restoredAt > safeSince) }
}

/** What was sent before a restore may have been acted on by the copy that was lost. */
export function predatesRestore({ restoredAt }: Doubt, sentAt: Date): boolean {
  return restoredAt !== null && sentAt < restoredAt
}
