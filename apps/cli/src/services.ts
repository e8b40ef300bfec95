import { accessSync, constants, existsSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { checkConnection, ensureDatabase, startPostgres } from '@reeve/postgres'
import { Redis } from 'ioredis'
import type { Logger } from 'pino'
import { CommandError, reasonOf } from './command-error.ts'
import type { RunningParts } from './running-parts.ts'
import type { Settings } from './settings.ts'

export function embeddedDir(settings: Settings): string {
  return join(settings.REEVE_DATA_DIR, 'postgres')
}

export function hasEmbeddedDatabase(settings: Settings): boolean {
  return !settings.DATABASE_URL && existsSync(embeddedDir(settings))
}

/** The URL of a database that answers: the given one, or else the embedded one, which joins `parts`. */
export async function openDatabase(settings: Settings, parts: RunningParts, log: Logger): Promise<string> {
  if (settings.DATABASE_URL) {
    await checkConnection(settings.DATABASE_URL).catch((error) => {
      throw new CommandError(`Reeve cannot connect to the PostgreSQL at DATABASE_URL (${reasonOf(error)}).`)
    })
    return settings.DATABASE_URL
  }

  claimDataDir(settings.REEVE_DATA_DIR)
  const postgres = await startPostgres({
    dir: embeddedDir(settings),
    onRestart: (err) =>
      log.error({ err }, `The embedded database died, and ${err ? 'is still down' : 'was restarted'}`),
  })
  parts.add('database', postgres.stop)
  await ensureDatabase(postgres.url('reeve'))
  return postgres.url('reeve')
}

function claimDataDir(path: string): void {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 })
    accessSync(path, constants.W_OK | constants.X_OK)
  } catch (error) {
    throw new CommandError(`Reeve cannot keep its data in REEVE_DATA_DIR (${reasonOf(error)}).`)
  }
}

/** The queue's own client retries for ever, so it would never report a wrong address. */
export async function checkRedis(url: string): Promise<void> {
  const redis = new Redis(url, { lazyConnect: true, retryStrategy: null, commandTimeout: 10_000 })
  let firstError: unknown
  redis.on('error', (error) => {
    firstError ??= error
  })
  try {
    await redis.connect()
    await redis.ping()
  } catch (error) {
    throw new CommandError(`Reeve cannot connect to the Redis at REDIS_URL (${reasonOf(firstError ?? error)}).`)
  } finally {
    redis.disconnect()
  }
}
