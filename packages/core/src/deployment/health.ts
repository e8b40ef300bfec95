import type { Core } from '../core.ts'
import type { NetworkHealth as StoredHealth } from '../gen/prisma/client.ts'

/** `stale`: queries are answered but the live stream is not delivering, so the bots act late. */
export type NetworkHealth = 'live' | 'stale' | 'down'

export interface Health {
  database: 'up' | 'down'
  worker: 'up' | 'down'
  network: NetworkHealth
}

const HEARTBEAT_LASTS_MS = 10_000

const STORED: Record<NetworkHealth, StoredHealth> = { live: 'LIVE', stale: 'STALE', down: 'DOWN' }

export async function reportHealth({ db }: Core, workerId: string, network: NetworkHealth): Promise<void> {
  const beat = { network: STORED[network], at: new Date() }
  await db.heartbeat.upsert({ where: { workerId }, create: { workerId, ...beat }, update: beat })
}

export async function forgetWorker({ db }: Core, workerId: string): Promise<void> {
  await db.heartbeat.deleteMany({ where: { OR: [{ workerId }, { at: { lt: heartbeatCutoff() } }] } })
}

export async function readHealth({ db }: Core): Promise<Health> {
  const beats = await db.heartbeat.findMany({ where: { at: { gte: heartbeatCutoff() } } }).catch(() => undefined)
  if (!beats) return { database: 'down', worker: 'down', network: 'down' }

  const reported = (health: NetworkHealth): boolean => beats.some((beat) => beat.network === STORED[health])
  return {
    database: 'up',
    worker: beats.length > 0 ? 'up' : 'down',
    network: (['live', 'stale'] as const).find(reported) ?? 'down',
  }
}

function heartbeatCutoff(): Date {
  return new Date(Date.now() - HEARTBEAT_LASTS_MS)
}
