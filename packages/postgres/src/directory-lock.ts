import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { setTimeout as sleep } from 'node:timers/promises'
import { PostgresError } from './postgres-error.ts'

const SQLITE_BUSY = 5
// Long enough for a predecessor that is just stopping.
const PATIENCE_MS = 3000

/**
 * Takes the directory for this process, and returns the release.
 * SQLite is Node's only way to a file lock held by the kernel, which no crash can leave stale.
 */
export async function lockDirectory(dir: string): Promise<() => void> {
  const deadline = Date.now() + PATIENCE_MS
  do {
    const file = new DatabaseSync(join(dir, 'lock'))
    try {
      file.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE')
      return () => file.close()
    } catch (error) {
      file.close()
      if (!(error instanceof Error && 'errcode' in error && error.errcode === SQLITE_BUSY)) throw error
    }
    await sleep(50 + Math.random() * 100)
  } while (Date.now() < deadline)
  throw new PostgresError(
    `Another Reeve is already running on the data directory that holds ${dir}: stop it, or set another REEVE_DATA_DIR.`,
  )
}
