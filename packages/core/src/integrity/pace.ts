import { MINUTE_MS } from '../durations.ts'
import type { Witness } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

export const WITNESS_PACE = {
  /** Without traffic. */
  heartbeatMs: 30 * MINUTE_MS,
  /** A digest is overdue by then, and the next one that goes out asks for it. */
  remindMs: 45_000,
  silentMs: 2 * MINUTE_MS,
  /** A witness that merely lags has caught up by then. */
  differsMs: MINUTE_MS,
  /** A pause this long ends a streak. */
  quietMs: 30_000,
} as const

/** With the sweep's 5 seconds, a digest follows traffic within 25. */
const LONGEST_SPACING_SECONDS = 20

/**
 * The first digest after a quiet spell goes at once. Each further one waits twice as long, to spare the publishing
 * budget.
 */
export async function hastenDigests(
  { tx, group, wake }: LaneWrite,
  { only, awaitsOne = false }: { only?: string; awaitsOne?: boolean },
): Promise<Pick<Witness, 'fellow'>[]> {
  const now = new Date()
  const witnesses = await tx.$queryRaw<Pick<Witness, 'fellow' | 'dueAt'>[]>`
    UPDATE "Witness" SET
      "dueAt" = least("dueAt",
        coalesce("toldAt" + make_interval(secs => least(2 ^ streak - 1, ${LONGEST_SPACING_SECONDS})), ${now})),
      "awaitedSince" = coalesce("awaitedSince", ${awaitsOne ? now : null})
    WHERE "groupId" = ${group.id} AND "inboxId" = coalesce(${only ?? null}, "inboxId")
    RETURNING fellow, "dueAt"`
  if (witnesses.some(({ dueAt }) => dueAt <= now)) wake.push(['integrity', group.id])
  return witnesses
}
