import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createDatabase, scratchDir } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { withClient } from './connect.ts'
import { migrate } from './migrate.ts'

const FIRST = { '1_notes': "CREATE TABLE notes (note text DEFAULT 'a;b')" }
const SECOND = { '2_tags': 'CREATE TABLE tags (tag text)' }

function folder(migrations: Record<string, string>): string {
  const { path, remove } = scratchDir()
  onTestFinished(remove)
  for (const [name, sql] of Object.entries(migrations)) {
    mkdirSync(join(path, name))
    writeFileSync(join(path, name, 'migration.sql'), sql)
  }
  return path
}

async function tablesIn(url: string, schema = 'public'): Promise<string[]> {
  const sql = 'SELECT tablename FROM pg_tables WHERE schemaname = $1 ORDER BY 1'
  const { rows } = await withClient(url, (client) => client.query(sql, [schema]))
  return rows.map((row) => row.tablename)
}

test('runs that race apply each migration once, in order', async () => {
  const options = { url: await createDatabase(), dir: folder({ ...SECOND, ...FIRST }) }

  const applied = await Promise.all([migrate(options), migrate(options), migrate(options)])

  expect(applied.flat()).toEqual(['1_notes', '2_tags'])
})

test('a schema holds its own tables and its own ledger', async () => {
  const url = await createDatabase()

  await migrate({ url, dir: folder(FIRST), schema: 'relay' })
  await migrate({ url, dir: folder(SECOND) })

  expect(await tablesIn(url, 'relay')).toEqual(['_prisma_migrations', 'notes'])
  expect(await tablesIn(url)).toEqual(['_prisma_migrations', 'tags'])
})

test('refuses an edited migration before it applies any other', async () => {
  const url = await createDatabase()
  await migrate({ url, dir: folder(FIRST) })

  await expect(migrate({ url, dir: folder({ '1_notes': 'SELECT 1', ...SECOND }) })).rejects.toThrow(
    '1_notes was edited',
  )
  expect(await tablesIn(url)).not.toContain('tags')
})

test('refuses a database that is newer than the code', async () => {
  const url = await createDatabase()
  await migrate({ url, dir: folder({ ...FIRST, ...SECOND }) })

  await expect(migrate({ url, dir: folder(FIRST) })).rejects.toThrow('newer than this version')
})

test('a migration that fails leaves nothing, and can be applied once it is mended', async () => {
  const url = await createDatabase()
  const broken = folder({ '2_tags': `${SECOND['2_tags']}; SELECT 1 / 0` })

  await expect(migrate({ url, dir: broken })).rejects.toThrow('2_tags failed and was rolled back: division by zero')
  expect(await migrate({ url, dir: folder(SECOND) })).toEqual(['2_tags'])
})
