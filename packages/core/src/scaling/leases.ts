import { hash } from 'node:crypto'
import type { Core } from '../core.ts'

/** What a worker looks after for as long as it renews its lease. */
export interface Share {
  /** It listens for the lanes in these. */
  shards: number[]
  /** It listens for welcomes, and runs the sweeps. */
  leads: boolean
}

/** The schema gives each lane one of them at random. */
const SHARDS = Array.from({ length: 64 }, (_, shard) => shard)
const LEASE_SECONDS = 5

/**
 * Every worker deals the shares among the running leases in the same way. Two may disagree for a moment, which is
 * harmless: a listener only wakes lanes, and a sweep may run twice.
 */
export async function renewLease({ db }: Core, workerId: string): Promise<Share> {
  const others = await db.$queryRaw<{ workerId: string }[]>`
    WITH renewed AS (
      INSERT INTO "Lease" VALUES (${workerId}, now() + make_interval(secs => ${LEASE_SECONDS}))
      ON CONFLICT ("workerId") DO UPDATE SET until = excluded.until
    ), forgotten AS (
      DELETE FROM "Lease" WHERE "workerId" IN (
        SELECT "workerId" FROM "Lease" WHERE until < now() - interval '1 hour' AND "workerId" <> ${workerId}
        FOR UPDATE SKIP LOCKED)
    )
    SELECT "workerId" FROM "Lease" WHERE until > now() AND "workerId" <> ${workerId}`
  return shareOf(
    workerId,
    others.map((other) => other.workerId),
  )
}

/** For a worker that is cut off from the node or the queue. It keeps a share only while nobody else can take it. */
export async function suspendLease(core: Core, workerId: string): Promise<Share> {
  await endLease(core, workerId)
  const [other] = await core.db.$queryRaw<unknown[]>`SELECT 1 FROM "Lease" WHERE until > now() LIMIT 1`
  return other ? { shards: [], leads: false } : shareOf(workerId, [])
}

export async function endLease({ db }: Core, workerId: string): Promise<void> {
  await db.lease.deleteMany({ where: { workerId } })
}

/** Rendezvous hashing: a worker that comes or goes moves no shard between the others. Ids sort by age. */
export function shareOf(workerId: string, others: readonly string[]): Share {
  const bid = (worker: string, shard: number): string => hash('sha256', `${worker} ${shard}`)
  return {
    shards: SHARDS.filter((shard) => others.every((other) => bid(workerId, shard) > bid(other, shard))),
    leads: others.every((other) => workerId < other),
  }
}
