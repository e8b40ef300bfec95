import type { Core } from '@reeve/core'
import { nodeUrl } from '@reeve/network'
import { embeddedUrl } from '@reeve/postgres'
import type { Logger } from 'pino'
import { CommandError } from './command-error.ts'
import { createLog } from './log.ts'
import { checkKeyIsGiven, settleMasterKey, storedMasterKey } from './master-key.ts'
import { addressOf } from './ports.ts'
import { RunningParts } from './running-parts.ts'
import { embeddedDir, hasEmbeddedDatabase, openDatabase } from './services.ts'
import { readSettings, type Settings } from './settings.ts'

export interface Place {
  settings: Settings
  databaseUrl: string
  log: Logger
}

export function networkOf(settings: Settings): { name: string; url: string } {
  const name = settings.REEVE_NETWORK
  return { name, url: name === 'embedded' ? addressOf('relay', settings) : nodeUrl(name) }
}

/** Brings the database up to date, and ties a new one to its master key. */
export async function openDeployment({ settings, databaseUrl, log }: Place): Promise<Core> {
  const { hasDeployment, heedRestoreNote, migrateDatabase, openCore } = await import('@reeve/core')
  checkKeyIsGiven(settings)
  const isBound = await hasDeployment(databaseUrl)
  if (isBound && !settings.REEVE_MASTER_KEY) await settleMasterKey(settings.REEVE_DATA_DIR, databaseUrl)
  const masterKey = settings.REEVE_MASTER_KEY ?? storedMasterKey(settings.REEVE_DATA_DIR, isBound)
  await migrateDatabase(databaseUrl)
  const core = await openCore({
    databaseUrl,
    redisUrl: settings.REDIS_URL,
    masterKey,
    network: networkOf(settings),
    protocolVersion: settings.REEVE_PROTOCOL_VERSION,
    bootstrapApiKey: settings.REEVE_BOOTSTRAP_API_KEY,
    webhooksAllowPrivate: settings.REEVE_WEBHOOKS_ALLOW_PRIVATE,
    log,
  })
  await heedRestoreNote(core).catch(async (error: unknown) => {
    await core.close()
    throw error
  })
  return core
}

/** The commands queue nothing, and must work while Redis is down. */
export function openForCommand(place: Place): Promise<Core> {
  return openDeployment({ ...place, settings: { ...place.settings, REDIS_URL: undefined } })
}

/** Uses the embedded database of a running Reeve, or else runs it for as long as the command takes. */
export async function withDatabase<T>(use: (place: Place) => Promise<T>, { create = false } = {}): Promise<T> {
  const settings = readSettings(process.env)
  if (!create && !settings.DATABASE_URL && !hasEmbeddedDatabase(settings)) {
    throw new CommandError(
      `There is no database in ${settings.REEVE_DATA_DIR}: give this command the settings that Reeve runs with.`,
    )
  }
  const log = createLog(settings)
  const parts = new RunningParts(log)
  try {
    return await use({
      settings,
      log,
      databaseUrl: runningDatabase(settings) ?? (await openDatabase(settings, parts, log)),
    })
  } finally {
    await parts.stop()
  }
}

export function withCore<T>(use: (core: Core) => Promise<T>, options?: { create: boolean }): Promise<T> {
  return withDatabase(async (place) => {
    const core = await openForCommand(place)
    try {
      return await use(core)
    } finally {
      await core.close()
    }
  }, options)
}

function runningDatabase(settings: Settings): string | undefined {
  try {
    return hasEmbeddedDatabase(settings) ? embeddedUrl(embeddedDir(settings), 'reeve') : undefined
  } catch {
    return undefined
  }
}
