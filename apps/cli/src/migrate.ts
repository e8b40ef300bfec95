import { migrateDatabase } from '@reeve/core'
import { createLog } from './log.ts'
import { RunningParts } from './running-parts.ts'
import { openDatabase } from './services.ts'
import type { Settings } from './settings.ts'

export async function migrate(settings: Settings): Promise<void> {
  const log = createLog(settings)
  const parts = new RunningParts(log)
  try {
    await migrateDatabase(await openDatabase(settings, parts, log))
    console.log('The database is up to date.')
  } finally {
    await parts.stop()
  }
}
