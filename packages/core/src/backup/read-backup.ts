import { setTimeout as sleep } from 'node:timers/promises'
import {
  appliedMigrations,
  countOtherClients,
  knownMigrations,
  migrate,
  replaceRows,
  withClient,
} from '@reeve/postgres'
import type pg from 'pg'
import { MIGRATIONS } from '../database/migrate.ts'
import { rewrapDataKey } from '../deployment/data-key.ts'
import { leaveRestoreNote } from '../restores/note.ts'
import { type Manifest, type Progress, parseManifest, RECORD } from './manifest.ts'
import { openRecords, refusal } from './records.ts'

export interface BackupFile {
  path: string
  /** The master key that it was made with. */
  key: Uint8Array
  /** The folder of the embedded relay's migrations. */
  relayMigrations: string
  progress: Progress
}

interface Target {
  databaseUrl: string
  /** The key that the restored database is to open with. It is asked for once the database is known to be free. */
  masterKey(): Uint8Array
  /** The database that was backed up has not run since, so nothing is lost. */
  move: boolean
}

/** For connections that are just closing. */
const PATIENCE_MS = 2000

/** Reads the whole file, and changes nothing. */
export async function checkBackup(file: BackupFile): Promise<Manifest> {
  const records = openRecords(file.key, file.path)
  const manifest = await readManifest(records)
  let tables = 0
  for await (const [kind] of records) {
    file.progress(`Checking table ${tables + 1} of ${manifest.tables.length}`)
    if (kind === RECORD.endOfTable) tables += 1
  }
  for (const [schema, names] of Object.entries(manifest.migrations)) {
    const known = knownMigrations(migrationsOf(file, schema))
    const unknown = names.find((name, index) => name !== known[index])
    if (unknown) throw refusal(`The backup is newer than this Reeve (it has migration ${unknown}): upgrade Reeve.`)
  }
  return manifest
}

/** Builds the tables as they were then, and fills them in one transaction. Later migrations run as after any upgrade. */
export async function restoreBackup(file: BackupFile, manifest: Manifest, target: Target): Promise<void> {
  const { databaseUrl: url } = target
  await withClient(url, (client) => requireFree(client, manifest))
  for (const [schema, names] of Object.entries(manifest.migrations)) {
    await migrate({ url, schema, dir: migrationsOf(file, schema), through: names.at(-1) })
  }

  const records = openRecords(file.key, file.path)
  try {
    if ((await readManifest(records)).madeAt !== manifest.madeAt)
      throw refusal(`${file.path} changed while it was read.`)
    await withClient(url, async (client) => {
      await client.query(
        `SET synchronous_commit = on; SET statement_timeout = 0; BEGIN; SET LOCAL lock_timeout = '10s'`,
      )
      await client.query(`LOCK ${manifest.tables.map(({ name }) => name).join(', ')}`)
      await requireFree(client, manifest)
      await replaceRows(client, manifest.tables, async function* (table) {
        for (let next = await records.next(); next.value?.[0] === RECORD.rows; next = await records.next()) {
          file.progress(`Restoring table ${manifest.tables.indexOf(table) + 1} of ${manifest.tables.length}`)
          yield next.value.subarray(1)
        }
      })
      await records.next()
      await advanceSequences(client, manifest, target.move)
      await rewrapDataKey(client, file.key, target.masterKey())
      if (!target.move) await leaveRestoreNote(client, `The database was restored from a backup of ${manifest.madeAt}.`)
      await client.query('COMMIT')
    })
  } finally {
    await records.return()
  }
}

async function readManifest(records: AsyncGenerator<Buffer, void>): Promise<Manifest> {
  const first = await records.next()
  return parseManifest(first.done ? undefined : first.value)
}

function migrationsOf({ relayMigrations }: BackupFile, schema: string): string {
  return schema === 'relay' ? relayMigrations : MIGRATIONS
}

async function requireFree(client: pg.Client, manifest: Manifest): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; (await countOtherClients(client)) > 0; await sleep(100)) {
    if (Date.now() > deadline)
      throw refusal('The database is in use. Stop Reeve, and whatever else is connected to it.')
  }
  const elsewhere = 'Restore into a new database, or a new REEVE_DATA_DIR.'
  for (const table of ['"Community"', '"Operator"', ...(manifest.migrations.relay ? ['relay.inboxes'] : [])]) {
    const exists = await client.query('SELECT WHERE to_regclass($1) IS NOT NULL', [table])
    if (exists.rowCount && (await client.query(`SELECT FROM ${table} LIMIT 1`)).rowCount) {
      throw refusal(`The database holds data, and a restore replaces none. ${elsewhere}`)
    }
  }
  for (const [schema, names] of Object.entries(manifest.migrations)) {
    if ((await appliedMigrations(client, schema)).length <= names.length) continue
    throw refusal(`The database's tables are newer than the backup's. ${elsewhere}`)
  }
}

/** Members' apps and witnesses remember numbers that were given out after the backup: at most one a millisecond. */
async function advanceSequences(client: pg.Client, { sequences, madeAt }: Manifest, move: boolean): Promise<void> {
  const leap = move ? 0n : BigInt(Math.max(Date.now() - Date.parse(madeAt), 0) + 1_000_000)
  for (const { name, value, isBigint } of sequences) {
    await client.query('SELECT setval($1, $2)', [name, String(BigInt(value) + (isBigint ? leap : 0n))])
  }
}
