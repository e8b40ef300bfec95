import { createHash, randomUUID } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'
import { withClient } from './connect.ts'
import { PostgresError } from './postgres-error.ts'

interface Migration {
  name: string
  sql: string
  checksum: string
}

interface LedgerRow {
  name: string
  checksum: string
  finished: boolean
}

// The ledger has Prisma's shape, so `prisma migrate` can read and continue it.
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`

const READ_LEDGER = `SELECT migration_name AS name, checksum, finished_at IS NOT NULL AS finished
  FROM _prisma_migrations WHERE rolled_back_at IS NULL ORDER BY migration_name`

const RECORD = `INSERT INTO _prisma_migrations (id, migration_name, checksum, finished_at, applied_steps_count)
  VALUES ($1, $2, $3, now(), 1)`

/** Applies each `<dir>/<name>/migration.sql` that the database lacks, in its own transaction. Returns their names. */
export async function migrate(options: {
  url: string
  dir: string
  schema?: string
  through?: string
}): Promise<string[]> {
  const migrations = readMigrations(options.dir).filter(({ name }) => name <= (options.through ?? name))
  return withClient(options.url, async (client) => {
    await enterSchema(client, options.schema ?? 'public')
    await client.query(CREATE_LEDGER)
    const pending = await unapplied(client, migrations)
    for (const migration of pending) await apply(client, migration)
    return pending.map(({ name }) => name)
  })
}

/** The names of those that `migrate` would apply to the public schema. It changes nothing. */
export async function findPending(options: { url: string; dir: string }): Promise<string[]> {
  const migrations = readMigrations(options.dir)
  return withClient(options.url, async (client) => {
    const { rowCount } = await client.query(`SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL`)
    return (rowCount ? await unapplied(client, migrations) : migrations).map(({ name }) => name)
  })
}

export function knownMigrations(dir: string): string[] {
  return readMigrations(dir).map(({ name }) => name)
}

export async function appliedMigrations(client: pg.Client, schema: string): Promise<string[]> {
  const ledger = `${pg.escapeIdentifier(schema)}._prisma_migrations`
  if (!(await client.query('SELECT WHERE to_regclass($1) IS NOT NULL', [ledger])).rowCount) return []
  const { rows } = await client.query<LedgerRow>(READ_LEDGER.replace('_prisma_migrations', ledger))
  return rows.map(({ name }) => name).sort()
}

async function unapplied(client: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  const { rows: ledger } = await client.query<LedgerRow>(READ_LEDGER)
  for (const row of ledger) checkApplied(row, migrations)
  return migrations.filter(({ name }) => !ledger.some((row) => row.name === name))
}

function readMigrations(dir: string): Migration[] {
  return readdirSync(dir)
    .filter((name) => existsSync(join(dir, name, 'migration.sql')))
    .sort()
    .map((name) => {
      // A checkout that rewrites line endings has not edited anything.
      const sql = readFileSync(join(dir, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n')
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') }
    })
}

async function enterSchema(client: pg.Client, schema: string): Promise<void> {
  // Held until the connection closes.
  await client.query('SELECT pg_advisory_lock(hashtextextended($1, 0))', [`reeve migrate ${schema}`])
  // IF NOT EXISTS would demand the right to create schemas even when this one is there.
  const { rowCount } = await client.query('SELECT FROM pg_namespace WHERE nspname = $1', [schema])
  if (rowCount === 0) await client.query(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`)
  await client.query(`SET search_path TO ${pg.escapeIdentifier(schema)}`)
}

function checkApplied({ name, checksum, finished }: LedgerRow, migrations: Migration[]): void {
  const known = migrations.find((migration) => migration.name === name)
  if (!known) {
    throw new PostgresError(
      `The database is newer than this version of Reeve (it has migration ${name}): upgrade Reeve.`,
    )
  }
  if (!finished) throw new PostgresError(`Migration ${name} was left half applied: restore the database from a backup.`)
  if (known.checksum !== checksum) {
    throw new PostgresError(
      `Migration ${name} was edited after it was applied: restore the file and add a new migration.`,
    )
  }
}

async function apply(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  try {
    await client.query('BEGIN')
    await client.query(sql)
    await client.query(RECORD, [randomUUID(), name, checksum])
    await client.query('COMMIT')
  } catch (cause) {
    if (!(cause instanceof pg.DatabaseError)) throw cause
    throw new PostgresError(`Migration ${name} failed and was rolled back: ${cause.message}.`, { cause })
  }
}
