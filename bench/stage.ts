import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { type Client, createClient } from '@reeve/client'
import { connectNetwork, type Network } from '@reeve/network'
import { ensureDatabase, startPostgres } from '@reeve/postgres'
import { endProcess, freePort, READY, scratchDir, spawnReeve, startRedis, type WatchedProcess } from '@reeve/testkit'
import { Redis } from 'ioredis'
import pg from 'pg'

/** A relay, and on it a deployment: an API process, workers, Redis, and a PostgreSQL with its default durability. */
export interface Stage {
  relayUrl: string
  network: Network
  relayDb: pg.Pool
  db: pg.Pool
  api: Client
  countJobs(): Promise<number>
  workers: Set<WatchedProcess>
  /** Of the deployment, with its database and its queue. */
  pids(): number[]
  startWorker(env?: Record<string, string>): Promise<WatchedProcess>
  stopWorker(worker: WatchedProcess): Promise<void>
  stop(): Promise<void>
}

/** With `profileDir`, each worker leaves a CPU profile there. */
export async function openStage(profileDir: string | undefined): Promise<Stage> {
  const [relayDir, reeveDir] = [scratchDir(), scratchDir()]
  const [redis, relayServer, reeveServer] = await Promise.all([
    startRedis(),
    // The network's disk is neither side's cost.
    startPostgres({ dir: join(relayDir.path, 'postgres'), settings: { fsync: 'off' } }),
    startPostgres({ dir: join(reeveDir.path, 'postgres') }),
  ])
  await Promise.all([ensureDatabase(relayServer.url('relay')), ensureDatabase(reeveServer.url('reeve'))])

  const apiKey = randomBytes(24).toString('hex')
  const settings = {
    DATABASE_URL: reeveServer.url('reeve'),
    REDIS_URL: redis.url,
    REEVE_MASTER_KEY: randomBytes(32).toString('hex'),
    REEVE_BOOTSTRAP_API_KEY: apiKey,
    REEVE_PORT: String(await freePort()),
    REEVE_RELAY_PORT: String(await freePort()),
    REEVE_RATE_LIMIT: '10000',
  }
  async function start(role: string, env = {}): Promise<WatchedProcess> {
    const flags = profileDir && role === 'worker' ? ['--cpu-prof', `--cpu-prof-dir=${profileDir}`] : []
    const running = spawnReeve(['start', role], { ...settings, ...env }, flags)
    await running.printed(READY)
    return running
  }
  const [relay, api] = await Promise.all([start('relay', { DATABASE_URL: relayServer.url('relay') }), start('api')])

  const relayUrl = `http://127.0.0.1:${settings.REEVE_RELAY_PORT}`
  const db = new pg.Pool({ connectionString: settings.DATABASE_URL })
  const { rows } = await db.query("SELECT split_part(pg_read_file('postmaster.pid'), E'\\n', 1)::int AS pid")
  const queue = new Redis(redis.url)
  const redisPid = Number(/process_id:(\d+)/.exec(await queue.info('server'))?.[1])
  const stage: Stage = {
    relayUrl,
    network: connectNetwork({ url: relayUrl, rateLimits: false }),
    relayDb: new pg.Pool({ connectionString: relayServer.url('relay') }),
    db,
    api: createClient({ url: `http://127.0.0.1:${settings.REEVE_PORT}/graphql`, apiKey }),
    countJobs: async () => (await queue.llen('bull:reeve:wait')) + (await queue.llen('bull:reeve:active')),
    workers: new Set(),
    pids: () => [rows[0].pid, redisPid, ...[api, ...stage.workers].map(({ child }) => child.pid ?? 0)],
    async startWorker(env) {
      const worker = await start('worker', env)
      stage.workers.add(worker)
      return worker
    },
    async stopWorker(worker) {
      stage.workers.delete(worker)
      worker.child.kill('SIGCONT')
      await endProcess(worker, 'SIGTERM')
    },
    async stop() {
      stage.network.close()
      queue.disconnect()
      await Promise.all([...Array.from(stage.workers, stage.stopWorker), stage.relayDb.end(), db.end()])
      await Promise.all([endProcess(api, 'SIGTERM'), endProcess(relay, 'SIGTERM')])
      await Promise.all([redis.stop(), relayServer.stop(), reeveServer.stop()])
      await Promise.all([relayDir.remove(), reeveDir.remove()])
    },
  }
  await stage.startWorker()
  return stage
}
