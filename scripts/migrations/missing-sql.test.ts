import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchDir } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { missingSql } from './missing-sql.ts'

function schemaWith(field: string): string {
  return `datasource db {\n provider = "postgresql"\n}\nmodel Note {\n id Int @id\n ${field}\n}\n`
}

test('writes a migration that matches the schema, and notices when the schema moves on', async () => {
  const { path: dir, remove } = scratchDir()
  onTestFinished(remove)

  const first = await missingSql(schemaWith(''), dir)
  expect(first).toContain('CREATE TABLE "Note"')
  mkdirSync(join(dir, '1_notes'))
  writeFileSync(join(dir, '1_notes', 'migration.sql'), String(first))

  expect(await missingSql(schemaWith(''), dir)).toBeUndefined()
  expect(await missingSql(schemaWith('text String?'), dir)).toMatch(/ADD COLUMN\s+"text"/)
})
