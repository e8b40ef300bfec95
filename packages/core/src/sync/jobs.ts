import { createPostgresBackend, type Job, Queue, Worker, withBackend } from 'bullmq'
import { Redis } from 'ioredis'
import type { Logger } from 'pino'

/** A job is a hint that something has work. It carries only the id, and may be lost or repeated. */
export type JobKind = 'lane' | 'installation' | 'fleet' | 'integrity' | 'rosters' | 'letters' | 'commands'

/** Jobs to add once a transaction has committed. */
export type Wake = [JobKind, string][]

interface Processor {
  /** While it is paused, new jobs are left to other processes. Those in hand go on. */
  setPaused(paused: boolean): Promise<void>
  close(): Promise<void>
}

export interface Jobs {
  /** Never waits and never fails: the sweep repeats what is lost. */
  add(kind: JobKind, id: string): void
  addAll(wake: Wake): void
  process(run: (kind: JobKind, id: string) => Promise<void>): Processor
  /** Of all processes. It waits for as long as the queue is down. */
  depth(): Promise<{ waiting: number; active: number }>
  isUp(): boolean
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

  const unsent = new Map<string, { kind: JobKind; id: string }>()
  let sending: Promise<void> | undefined

  /** One call at a time takes all that has gathered, so a queue that is down holds one entry for each id. */
  async function send(): Promise<void> {
    await Promise.resolve()
    while (unsent.size > 0) {
      // At most one job waits for each id, and one added during a run follows that run.
      // They go in one order, so that two processes cannot deadlock.
      const jobs = [...unsent]
        .toSorted(([a], [b]) => (a < b ? -1 : 1))
        .map(([key, { kind, id }]) => ({
          name: kind,
          data: { id },
          opts: { deduplication: { id: key, keepLastIfActive: true }, removeOnComplete: true, removeOnFail: true },
        }))
      unsent.clear()
      await queue.addBulk(jobs).catch(report)
    }
    sending = undefined
  }

  function add(kind: JobKind, id: string): void {
    unsent.set(`${kind}-${id}`, { kind, id })
    sending ??= send()
  }

  return {
    add,
    addAll(wake) {
      for (const job of wake) add(...job)
    },
    async depth() {
      const { waiting = 0, active = 0 } = await queue.getJobCounts('waiting', 'active')
      return { waiting, active }
    },
    isUp: () => !backend.isDown(),
    process(run) {
      const worker = backend.worker((job) => run(job.name, job.data.id))
      worker.on('error', report)
      return {
        async setPaused(paused) {
          if (paused !== worker.isPaused()) await (paused ? worker.pause(true) : worker.resume())
        },
        close: () => worker.close(backend.isDown()),
      }
    },
    async close() {
      if (!backend.isDown()) await Promise.resolve(sending).then(() => queue.close())
      backend.disconnect()
    },
  }
}

interface Backend {
  queue(): Pick<Queue<{ id: string }, void, JobKind>, 'addBulk' | 'getJobCounts' | 'waitUntilReady' | 'close'> &
    Reporter
  worker(
    run: (job: Pick<SyncJob, 'name' | 'data'>) => Promise<void>,
  ): Pick<Worker, 'close' | 'isPaused' | 'pause' | 'resume'> & Reporter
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
  // A job that a crash loses is added again by the sweep, so the queue need not wait for the disk.
  const connection = { connectionString, migrate: true, max: 5, options: '-c synchronous_commit=off' }
  return {
    queue: () => new postgres.Queue<{ id: string }, void, JobKind>(QUEUE, { connection }),
    worker: (run) => new postgres.Worker<{ id: string }, void, JobKind>(QUEUE, run, { connection, ...WORKER_OPTIONS }),
    isDown: () => false,
    disconnect() {},
  }
}
