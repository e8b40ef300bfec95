import { createPostgresBackend, type Job, Queue, Worker, withBackend } from 'bullmq'
import { Redis } from 'ioredis'
import type { Logger } from 'pino'

/** A job is a hint that a lane, an installation, a fleet operation, a thread's outbox or a community's chat commands have work. It carries only the id, and may be lost or repeated. */
export type JobKind = 'lane' | 'installation' | 'fleet' | 'integrity' | 'rosters' | 'letters' | 'commands'

export interface Jobs {
  /** Never waits and never fails: the sweep repeats what is lost. */
  add(kind: JobKind, id: string): void
  process(run: (kind: JobKind, id: string) => Promise<void>): { close(): Promise<void> }
  close(): Promise<void>
}

const QUEUE = 'reeve'

/** Short, so that work resumes soon after a crash. A job wrongly taken for stalled meets the lane's fence. */
const WORKER_OPTIONS = { concurrency: 10, lockDuration: 6000, stalledInterval: 2000, maxStalledCount: 10 }

type SyncJob = Job<{ id: string }, void, JobKind>

export async function openJobs(settings: {
  databaseUrl: string
  redisUrl: string | undefined
  log: Logger
}): Promise<Jobs> {
  const report = (error: unknown): void => settings.log.warn({ err: error }, 'the queue failed')
  const backend = settings.redisUrl ? onRedis(settings.redisUrl, report) : onPostgres(settings.databaseUrl)
  const queue = backend.queue()
  queue.on('error', report)
  await queue.waitUntilReady()

  return {
    add(kind, id) {
      // At most one job waits for each id, and one added during a run follows that run.
      const deduplication = { id: `${kind}-${id}`, keepLastIfActive: true }
      queue.add(kind, { id }, { deduplication, removeOnComplete: true, removeOnFail: 1000 }).catch(report)
    },
    process(run) {
      const worker = backend.worker((job) => run(job.name, job.data.id))
      worker.on('error', report)
      return { close: () => worker.close(backend.isDown()) }
    },
    async close() {
      if (!backend.isDown()) await queue.close()
      backend.disconnect()
    },
  }
}

interface Backend {
  queue(): Pick<Queue<{ id: string }, void, JobKind>, 'add' | 'waitUntilReady' | 'close'> & Reporter
  worker(run: (job: Pick<SyncJob, 'name' | 'data'>) => Promise<void>): Pick<Worker, 'close'> & Reporter
  /** A graceful close would wait for the server to come back. */
  isDown(): boolean
  disconnect(): void
}

interface Reporter {
  on(event: 'error', listener: (error: Error) => void): unknown
}

function onRedis(url: string, report: (error: Error) => void): Backend {
  const connection = new Redis(url, { maxRetriesPerRequest: null }).on('error', report)
  return {
    queue: () => new Queue<{ id: string }, void, JobKind>(QUEUE, { connection }),
    worker: (run) => new Worker<{ id: string }, void, JobKind>(QUEUE, run, { connection, ...WORKER_OPTIONS }),
    isDown: () => connection.status !== 'ready',
    disconnect: () => connection.disconnect(),
  }
}

function onPostgres(connectionString: string): Backend {
  const postgres = withBackend(createPostgresBackend)
  const connection = { connectionString, migrate: true, max: 5 }
  return {
    queue: () => new postgres.Queue<{ id: string }, void, JobKind>(QUEUE, { connection }),
    worker: (run) => new postgres.Worker<{ id: string }, void, JobKind>(QUEUE, run, { connection, ...WORKER_OPTIONS }),
    isDown: () => false,
    disconnect() {},
  }
}
