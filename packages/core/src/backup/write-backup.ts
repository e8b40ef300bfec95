import { randomUUID } from 'node:crypto'
import { createWriteStream, existsSync } from 'node:fs'
import { open, rename, rm, stat } from 'node:fs/promises'
import { dirname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { appliedMigrations, countOtherClients, listSequences, listTables, readRows, withClient } from '@reeve/postgres'
import type pg from 'pg'
import { opensDataKey } from '../deployment/data-key.ts'
import { hasRestoreNote } from '../restores/note.ts'
import { type Manifest, type Progress, RECORD, SCHEMAS } from './manifest.ts'
import { refusal, sealRecords } from './records.ts'

const RECORD_BYTES = 1024 * 1024

interface Request {
  databaseUrl: string
  /** Whichever of them opens the database encrypts the backup. */
  masterKeys: Uint8Array[]
  path: string
  version: string
  progress: Progress
}

/** From one snapshot, without holding up a writer. It migrates nothing, so it can come before an upgrade. */
export function writeBackup(request: Request): Promise<Manifest & { bytes: number }> {
  const { databaseUrl, masterKeys, path, version, progress } = request
  if (existsSync(path)) throw refusal(`${path} exists. A backup replaces no file: choose another name.`)
  return withClient(databaseUrl, async (client) => {
    await client.query(`
      SET DateStyle = ISO; SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0;
      SELECT pg_advisory_lock_shared(hashtextextended('reeve migrate ' || name, 0)) FROM unnest('{public,relay}'::text[]) AS name`)
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY')
    const { rows } = await client.query<{ network: string; dataKey: Uint8Array }>('SELECT * FROM "Deployment"')
    const [deployment] = rows
    const masterKey = masterKeys.find((key) => deployment && opensDataKey(key, deployment.dataKey))
    if (!deployment || !masterKey) throw refusal('The master key is not the one that this database was encrypted with.')

    const manifest = await describe(client, version, deployment.network)
    await writeWhole(path, sealRecords(masterKey, recordsOf(client, manifest, progress)))
    return { ...manifest, bytes: (await stat(path)).size }
  })
}

async function describe(client: pg.Client, version: string, network: string): Promise<Manifest> {
  const { rows } = await client.query<{ now: Date }>('SELECT now()')
  const madeAt = (rows[0]?.now ?? new Date()).toISOString()
  const stopped = (await countOtherClients(client)) === 0 && !(await hasRestoreNote(client))
  const manifest: Manifest = { madeAt, version, network, stopped, migrations: {}, tables: [], sequences: [] }
  for (const [schema, pattern] of Object.entries(SCHEMAS)) {
    const migrations = await appliedMigrations(client, schema)
    if (migrations.length === 0) continue
    manifest.migrations[schema] = migrations
    manifest.tables.push(...(await listTables(client, schema, pattern)))
    manifest.sequences.push(...(await listSequences(client, schema, pattern)))
  }
  return manifest
}

async function* recordsOf(client: pg.Client, manifest: Manifest, progress: Progress): AsyncGenerator<Buffer> {
  yield Buffer.from(JSON.stringify(manifest))
  const record = (rows: Buffer[]): Buffer => Buffer.concat([Uint8Array.of(RECORD.rows), ...rows])
  for (const [index, table] of manifest.tables.entries()) {
    let [gathered, bytes] = [[] as Buffer[], 0]
    for await (const piece of readRows(client, table)) {
      progress(`Saving table ${index + 1} of ${manifest.tables.length}`)
      for (let at = 0; at < piece.length; at += RECORD_BYTES) {
        const part = piece.subarray(at, at + RECORD_BYTES)
        gathered.push(part)
        bytes += part.length
        if (bytes < RECORD_BYTES) continue
        yield record(gathered)
        ;[gathered, bytes] = [[], 0]
      }
    }
    if (bytes > 0) yield record(gathered)
    yield Buffer.of(RECORD.endOfTable)
  }
}

/** The name appears only once the whole file is on disk. */
async function writeWhole(path: string, pieces: AsyncIterable<Buffer>): Promise<void> {
  const partial = `${path}.${randomUUID().slice(0, 8)}.partial`
  try {
    await pipeline(pieces, createWriteStream(partial, { flags: 'wx', mode: 0o600, flush: true }))
    await rename(partial, path)
    await using directory = await open(dirname(path))
    await directory.sync()
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined)
    throw refusal(`${path} was not written: ${error instanceof Error ? error.message : error}`)
  }
}
