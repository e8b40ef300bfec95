import { pipeline } from 'node:stream/promises'
import pg from 'pg'
import { from as copyFrom, to as copyTo } from 'pg-copy-streams'

/** Names are quoted, and qualified by their schema. */
export interface Table {
  name: string
  columns: string[]
}

export interface Sequence {
  name: string
  value: string
  isBigint: boolean
}

/** Those of a schema whose bare names match. */
export async function listTables(client: pg.Client, schema: string, pattern: string): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT format('%I.%I', n.nspname, c.relname) AS name,
      array_agg(quote_ident(a.attname) ORDER BY a.attnum) AS columns
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
    WHERE n.nspname = $1 AND c.relkind = 'r' AND c.relname ~ $2 GROUP BY 1 ORDER BY 1`,
    [schema, pattern],
  )
  return rows
}

/** Sequences are outside any snapshot, so they are never behind one that was taken earlier. */
export async function listSequences(client: pg.Client, schema: string, pattern: string): Promise<Sequence[]> {
  const { rows } = await client.query<Sequence>(
    `SELECT format('%I.%I', schemaname, sequencename) AS name, coalesce(last_value, start_value)::text AS value,
      data_type = 'bigint'::regtype AS "isBigint"
    FROM pg_sequences WHERE schemaname = $1 AND sequencename ~ $2`,
    [schema, pattern],
  )
  return rows
}

/** In COPY's text format, which every version of PostgreSQL reads. */
export function readRows(client: pg.Client, { name, columns }: Table): AsyncIterable<Buffer> {
  return client.query(copyTo(`COPY ${name} (${columns.join(', ')}) TO STDOUT`))
}

/** Inside a transaction, with no trigger firing. Foreign keys are checked at the end, which needs no superuser. */
export async function replaceRows(
  client: pg.Client,
  tables: Table[],
  rowsOf: (table: Table) => AsyncIterable<Uint8Array>,
): Promise<void> {
  const { rows: keys } = await client.query<{ owner: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS owner, conname AS name, pg_get_constraintdef(oid) AS definition
    FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1::regclass[])`,
    [tables.map(({ name }) => name)],
  )
  const alter = (change: (key: (typeof keys)[number], name: string) => string): Promise<unknown> =>
    client.query(keys.map((key) => `ALTER TABLE ${key.owner} ${change(key, pg.escapeIdentifier(key.name))};`).join(''))

  await alter((_key, name) => `DROP CONSTRAINT ${name}`)
  for (const table of tables) {
    const { name, columns } = table
    await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER; DELETE FROM ${name}`)
    await pipeline(rowsOf(table), client.query(copyFrom(`COPY ${name} (${columns.join(', ')}) FROM STDIN`)))
    await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER`)
  }
  await alter(({ definition }, name) => `ADD CONSTRAINT ${name} ${definition}`)
}

/** How many other clients are connected to this database. */
export async function countOtherClients(client: pg.Client): Promise<number> {
  await client.query('SELECT pg_stat_clear_snapshot()')
  // The kind of another role's session is hidden.
  const { rowCount } = await client.query(`
    SELECT FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()
      AND usesysid IS NOT NULL AND coalesce(backend_type, 'client backend') = 'client backend'`)
  return rowCount ?? 0
}
