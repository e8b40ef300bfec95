import { mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { prepareCluster, readPassword } from './cluster.ts'
import { lockDirectory } from './directory-lock.ts'
import { type Launch, launch, urlOf } from './launch.ts'
import { PostgresError } from './postgres-error.ts'
import { findServer, stopPostgres } from './server-process.ts'

export interface EmbeddedPostgres {
  url(database: string): string
  stop(): Promise<void>
}

interface Options {
  dir: string
  /** Server settings on top of Reeve's, such as `{ fsync: 'off' }`. */
  settings?: Record<string, string>
  /** Called each time the server was found dead: with no error once it is back. */
  onRestart?(error?: unknown): void
}

const WATCH_EVERY_MS = 1000

/** Runs the PostgreSQL that lives in `dir` on a loopback port. Only one process at a time can hold a directory. */
export async function startPostgres({ settings = {}, onRestart, ...options }: Options): Promise<EmbeddedPostgres> {
  const dir = resolve(options.dir)
  mkdirSync(dir, { recursive: true, mode: 0o700 })
  const unlock = await lockDirectory(dir)
  const shutDown = (): Promise<void> => stopPostgres(dir).finally(unlock)
  try {
    const cluster = { dir, settings, password: await prepareCluster(dir) }
    const port = await launch(cluster)
    const stopping = new AbortController()
    const watching = keepRunning({ ...cluster, port }, stopping.signal, onRestart)
    let stopped: Promise<void> | undefined
    return {
      url: (database) => urlOf(cluster, port, database),
      stop() {
        stopping.abort()
        stopped ??= watching.then(shutDown)
        return stopped
      },
    }
  } catch (error) {
    await shutDown()
    throw error
  }
}

/** The URL of a database on the server that another process runs in `dir`. */
export function embeddedUrl(dir: string, database: string): string {
  const server = findServer(dir)
  if (!server) throw new PostgresError(`No embedded database is running in ${dir}.`)
  return urlOf({ password: readPassword(dir) }, server.port, database)
}

/** Brings a dead server back on the same port, where the pools that use it will look for it. */
async function keepRunning(cluster: Launch, signal: AbortSignal, onRestart: Options['onRestart']): Promise<void> {
  while (await sleep(WATCH_EVERY_MS, true, { signal }).catch(() => false)) {
    try {
      if (findServer(cluster.dir)) continue
      await launch(cluster)
      onRestart?.()
    } catch (error) {
      onRestart?.(error)
    }
  }
}
