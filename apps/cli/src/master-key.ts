import { createHash, randomBytes } from 'node:crypto'
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { CommandError } from './command-error.ts'

export const MASTER_KEY_FORMS = '32 bytes as hex or base64, or any other secret of 32 characters or more'

export function decodeMasterKey(secret: string): Uint8Array<ArrayBuffer> | undefined {
  const text = secret.trim()
  if (/^[0-9a-f]{64}$/i.test(text)) return Buffer.from(text, 'hex')
  if (/^[\w+/-]{43}=?$/.test(text)) return Buffer.from(text, 'base64')
  return text.length >= 32 ? createHash('sha256').update(text).digest() : undefined
}

/** Reads the data directory's key. It makes one only for a database that has never had one. */
export function storedMasterKey(dataDir: string, databaseHasKey: boolean): Uint8Array {
  const file = join(dataDir, 'master.key')
  if (!existsSync(file)) {
    if (databaseHasKey) {
      throw new CommandError(
        `The master key that encrypts this database is missing: restore ${file}, or set REEVE_MASTER_KEY to it.`,
      )
    }
    writeFileSync(`${file}.new`, `${randomBytes(32).toString('hex')}\n`, { mode: 0o600, flush: true })
    renameSync(`${file}.new`, file)
    flushDirectory(dataDir)
  }
  const key = decodeMasterKey(readFileSync(file, 'utf8'))
  if (!key) throw new CommandError(`The master key in ${file} is damaged: restore it from a backup.`)
  return key
}

// The key must survive a power cut before the database comes to depend on it.
function flushDirectory(path: string): void {
  const directory = openSync(path, 'r')
  try {
    fsyncSync(directory)
  } finally {
    closeSync(directory)
  }
}
