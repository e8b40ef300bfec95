import { createHash, randomBytes } from 'node:crypto'
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { WrappedKey } from '@reeve/core'
import { CommandError } from './command-error.ts'

interface KeySettings {
  DATABASE_URL?: string
  REEVE_DATA_DIR: string
  REEVE_MASTER_KEY?: Uint8Array
}

export const MASTER_KEY_FORMS = '32 bytes as hex or base64, or any other secret of 32 characters or more'

export const WRONG_KEY = 'The master key is not the one that this database was encrypted with.'

export function keyFileIn(dataDir: string): string {
  return join(dataDir, 'master.key')
}

export function decodeMasterKey(secret: string): Uint8Array<ArrayBuffer> | undefined {
  const text = secret.trim()
  if (/^[0-9a-f]{64}$/i.test(text)) return Buffer.from(text, 'hex')
  if (/^[\w+/-]{43}=?$/.test(text)) return Buffer.from(text, 'base64')
  return text.length >= 32 ? createHash('sha256').update(text).digest() : undefined
}

/** Only the embedded database has a key file, since other machines may share any other. */
export function checkKeyIsGiven({ DATABASE_URL, REEVE_MASTER_KEY }: KeySettings): void {
  if (!DATABASE_URL || REEVE_MASTER_KEY) return
  throw new CommandError(
    'REEVE_MASTER_KEY is required with DATABASE_URL: set the key that this database already has, ' +
      'or for a new database the output of "openssl rand -hex 32".',
  )
}

/** Reads the data directory's key. It makes one only for a database that has never had one. */
export function storedMasterKey(dataDir: string, databaseHasKey: boolean): Uint8Array {
  const file = keyFileIn(dataDir)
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

/** The new key is on disk before the database needs it, and the old one stays until the database no longer does. */
export async function rotateStoredKey(
  dataDir: string,
  databaseUrl: string,
  next: Uint8Array = randomBytes(32),
): Promise<string> {
  const { withWrappedKey } = await import('@reeve/core')
  await withWrappedKey(databaseUrl, async (wrapped) => {
    adoptNextKey(dataDir, wrapped)
    const present = storedMasterKey(dataDir, true)
    if (!wrapped.opensWith(present)) throw new CommandError(WRONG_KEY)
    writeFileSync(nextFileIn(dataDir), `${Buffer.from(next).toString('hex')}\n`, { mode: 0o600, flush: true })
    flushDirectory(dataDir)
    await wrapped.rewrap(present, next)
    renameSync(nextFileIn(dataDir), keyFileIn(dataDir))
    flushDirectory(dataDir)
  })
  return keyFileIn(dataDir)
}

/** Finishes a rotation that was cut off after the database had changed. */
export async function settleMasterKey(dataDir: string, databaseUrl: string): Promise<void> {
  if (!existsSync(nextFileIn(dataDir))) return
  const { withWrappedKey } = await import('@reeve/core')
  await withWrappedKey(databaseUrl, async (wrapped) => adoptNextKey(dataDir, wrapped))
}

/** Those that a start would try. */
export function keyCandidates({ REEVE_MASTER_KEY: given, REEVE_DATA_DIR: dataDir }: KeySettings): Uint8Array[] {
  if (given) return [given]
  return [storedMasterKey(dataDir, true), nextKeyIn(dataDir)].filter((key) => key !== undefined)
}

function adoptNextKey(dataDir: string, wrapped: WrappedKey): void {
  const next = nextKeyIn(dataDir)
  if (!next || !wrapped.opensWith(next)) return
  renameSync(nextFileIn(dataDir), keyFileIn(dataDir))
  flushDirectory(dataDir)
}

function nextFileIn(dataDir: string): string {
  return `${keyFileIn(dataDir)}.next`
}

function nextKeyIn(dataDir: string): Uint8Array | undefined {
  return existsSync(nextFileIn(dataDir)) ? decodeMasterKey(readFileSync(nextFileIn(dataDir), 'utf8')) : undefined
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
