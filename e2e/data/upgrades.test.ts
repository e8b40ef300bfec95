import { knownMigrations, listTables, migrate, withClient } from '@reeve/postgres'
import { createDatabase } from '@reeve/testkit'
import { expect, test } from 'vitest'
import { MIGRATIONS } from '../../packages/core/src/database/migrate.ts'
import { sql } from '../stack.fixture.ts'

const SAMPLES: Record<string, string> = { text: 'x', bytea: 'x', bool: 't', jsonb: '{}', timestamptz: 'epoch' }

/** Gives each empty table a row, with a value in every column. All ids are alike, so the foreign keys hold. */
async function fillTables(databaseUrl: string, except = 'OutgoingWelcome'): Promise<void> {
  const columns = await sql<{ owner: string; type: string; label: string | null }>(
    { databaseUrl },
    `SELECT table_name AS owner, udt_name AS type,
      (SELECT min(enumlabel) FROM pg_enum WHERE enumtypid = quote_ident(udt_name)::regtype) AS label
    FROM information_schema.columns WHERE table_schema = 'public' AND table_name ~ '^[A-Z]' ORDER BY ordinal_position`,
  )
  const inserts = [
    ...Map.groupBy(
      columns.filter(({ owner }) => owner !== except),
      ({ owner }) => owner,
    ),
  ].map(([table, own]) => {
    const values = own.map(({ type, label }) => `'${label ?? SAMPLES[type] ?? (type.startsWith('_') ? '{}' : 1)}'`)
    return `INSERT INTO "${table}" SELECT ${values} WHERE NOT EXISTS (SELECT FROM "${table}");`
  })
  await sql({ databaseUrl }, `SET session_replication_role = replica; ${inserts.join('')}`)
}

test('a database of the first migration keeps every row through the later ones, which derive their own', async () => {
  const url = await createDatabase()
  const ask = (query: string) => sql({ databaseUrl: url }, query)
  await migrate({ url, dir: MIGRATIONS, through: '20261221063538_init' })
  await fillTables(url)
  await ask(`
    UPDATE "Group" SET "dmId" = 'dm:peer:x';
    INSERT INTO "Group" VALUES ('plot', 'x', 'plot', NULL, 'CONFIRMED', 'Plot', '', '', 'x')`)
  const tables = await withClient(url, (client) => listTables(client, 'public', '^(?!OutgoingWelcome)[A-Z]'))
  const selects = tables.map(({ name, columns }) => `SELECT '${name}' || ROW(${columns})::text FROM ${name}`)
  const everyRow = `${selects.join(' UNION ALL ')} ORDER BY 1`
  const before = await ask(everyRow)
  expect(before).toHaveLength(tables.length + 1)

  await migrate({ url, dir: MIGRATIONS })
  expect(await ask(everyRow)).toEqual(before)
  expect(await ask('SELECT "peerInboxId" FROM "Thread"')).toEqual([{ peerInboxId: 'peer' }])
  expect(await ask('SELECT "groupId" FROM "CommitLog"')).toEqual([{ groupId: 'plot' }])
})

test('each migration runs on tables that hold rows', async () => {
  const url = await createDatabase()
  for (const through of knownMigrations(MIGRATIONS)) {
    await fillTables(url)
    expect(await migrate({ url, dir: MIGRATIONS, through })).toEqual([through])
  }
})

test('welcomes that wait in their first form are not dropped', async () => {
  const url = await createDatabase()
  await migrate({ url, dir: MIGRATIONS, through: '20261221063538_init' })
  await fillTables(url, '')

  await expect(migrate({ url, dir: MIGRATIONS })).rejects.toThrow('Some welcomes are unsent')
  expect(await sql({ databaseUrl: url }, 'SELECT FROM "OutgoingWelcome"')).toHaveLength(1)
})
