import { setTimeout as sleep } from 'node:timers/promises'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { NetworkHealth as StoredHealth } from '../gen/prisma/client.ts'
import { isQueueUp } from './queue-health.ts'

/** `stale`: some queries are answered, but a live stream is not delivering or a worker is cut off, so bots act late. */
export type NetworkHealth = 'live' | 'stale' | 'down'

export interface Health {
  database: 'up' | 'down'
  queue: 'up' | 'down'
  worker: 'up' | 'down'
  network: NetworkHealth
  workers: number
  cutoverAt: Date | null
}

interface Beat {
  network: StoredHealth
  queueUp: boolean
}

const HEARTBEAT_LASTS_MS = 10_000
/** A database that hangs must not take the health check with it. */
const ANSWER_WITHIN_MS = 3000

const STORED: Record<NetworkHealth, StoredHealth> = { live: 'LIVE', stale: 'STALE', down: 'DOWN' }

const ownWorkerIds = new WeakMap<Core, string>()

export async function reportHealth(core: Core, workerId: string, network: NetworkHealth): Promise<void> {
  const beat = { network: STORED[network], queueUp: isQueueUp(core.jobs), at: new Date() }
  await core.db.heartbeat.upsert({ where: { workerId }, create: { workerId, ...beat }, update: beat })
  ownWorkerIds.set(core, workerId)
}

export async function forgetWorker({ db }: Core, workerId: string): Promise<void> {
  await db.heartbeat.deleteMany({ where: { OR: [{ workerId }, { at: { lt: heartbeatCutoff() } }] } })
}

/** Of the whole deployment, or of the worker in this process alone. It never fails. */
export async function readHealth(core: Core, of: 'deployment' | 'this worker' = 'deployment'): Promise<Health> {
  const queueUp = isQueueUp(core.jobs)
  const answered = new AbortController()
  const health = await Promise.race([
    reportedHealth(core.db, of === 'deployment' ? null : (ownWorkerIds.get(core) ?? '')),
    sleep(ANSWER_WITHIN_MS, undefined, { signal: answered.signal }),
  ]).catch(() => undefined)
  answered.abort()

  if (health) return queueUp ? health : { ...health, queue: 'down' }
  return { ...healthOf([]), database: 'down', queue: queueUp ? 'up' : 'down', cutoverAt: null }
}

/** What the workers say, which is the same whichever process asks. */
export async function reportedHealth(db: Transaction, workerId: string | null = null): Promise<Health> {
  const [row] = await db.$queryRaw<{ cutoverAt: Date | null; beats: Beat[] | null }[]>`
    SELECT "cutoverAt", (
      SELECT json_agg(beat) FROM "Heartbeat" beat
      WHERE at >= ${heartbeatCutoff()} AND "workerId" = coalesce(${workerId}, "workerId")) AS beats
    FROM "Deployment"`
  return { database: 'up', ...healthOf(row?.beats ?? []), cutoverAt: row?.cutoverAt ?? null }
}

function healthOf(beats: Beat[]): Omit<Health, 'database' | 'cutoverAt'> {
  const allSay = (health: NetworkHealth): boolean => beats.every(({ network }) => network === STORED[health])
  return {
    queue: beats.length === 0 || beats.some(({ queueUp }) => queueUp) ? 'up' : 'down',
    worker: beats.length > 0 ? 'up' : 'down',
    network: (['down', 'live'] as const).find(allSay) ?? 'stale',
    workers: beats.length,
  }
}

export function isCutOver({ cutoverAt }: Health): boolean {
  return cutoverAt !== null && cutoverAt.getTime() <= Date.now()
}

export async function checkCutover({ db, network }: Core): Promise<void> {
  const at = (await network.fetchCutover()) ?? null
  await db.$executeRaw`UPDATE "Deployment" SET "cutoverAt" = ${at} WHERE "cutoverAt" IS DISTINCT FROM ${at}`
}

function heartbeatCutoff(): Date {
  return new Date(Date.now() - HEARTBEAT_LASTS_MS)
}
