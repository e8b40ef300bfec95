import { fileURLToPath } from 'node:url'
import { migrate } from '@reeve/postgres'
import pg from 'pg'
import type { Logger } from 'pino'

/** SQL for a row's `created_at` in the wire's nanoseconds. */
export const CREATED_NS = '(extract(epoch FROM created_at) * 1e9)::bigint'

export const RELAY_MIGRATIONS = fileURLToPath(new URL('../migrations', import.meta.url))

const MAX_BIGINT = 2n ** 63n - 1n

export async function openDatabase(url: string, log: Logger): Promise<pg.Pool> {
  await migrate({ url, dir: RELAY_MIGRATIONS, schema: 'relay' })
  const pool = new pg.Pool({ connectionString: url, max: 8, connectionTimeoutMillis: 10_000 })
  pool.on('error', (err) => log.warn({ err }, 'The relay lost an idle database connection'))
  // A connection in use reports its loss through the failing query, but would also throw it if nobody listened.
  pool.on('connect', (client) => client.on('error', () => undefined))
  return pool
}

/** Runs in a transaction that first takes the named locks. They are held until its writes are visible. */
export async function withLocks<T>(
  pool: pg.Pool,
  names: readonly string[],
  work: (client: pg.PoolClient) => Promise<T>,
): Promise<T> {
  const client = await pool.connect()
  try {
    await client.query('BEGIN ISOLATION LEVEL READ COMMITTED')
    // Everyone takes them in the same order, so nobody deadlocks.
    await client.query(
      `SELECT pg_advisory_xact_lock(hashtextextended('relay ' || name, 0)) FROM unnest($1::text[]) AS name`,
      [[...new Set(names)].sort()],
    )
    const result = await work(client)
    await client.query('COMMIT')
    client.release()
    return result
  } catch (error) {
    await client.query('ROLLBACK').then(
      () => client.release(),
      () => client.release(true),
    )
    throw error
  }
}

/** Cursors are unsigned on the wire, and PostgreSQL's integers are signed. */
export function sqlCursor(cursor: bigint): bigint {
  return cursor > MAX_BIGINT ? MAX_BIGINT : cursor
}
