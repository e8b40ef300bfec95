import { globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { missingSql } from './migrations/missing-sql.ts'

const prisma = join(import.meta.dirname, '..', 'prisma')
const migrations = join(prisma, 'migrations')
const [name = ''] = process.argv.slice(2)

if (!/^(--check|[a-z0-9][a-z0-9_-]*)$/.test(name)) {
  console.error('Usage: npm run migration -- <lower-case-name>, or -- --check')
  process.exit(2)
}

mkdirSync(migrations, { recursive: true })
const files = globSync('**/*.prisma', { cwd: prisma }).toSorted()
const sql = await missingSql(files.map((file) => readFileSync(join(prisma, file), 'utf8')).join('\n'), migrations)

if (sql === undefined) {
  console.log('The migrations match the Prisma schema.')
} else if (name === '--check') {
  console.error(`The migrations lack this; add it with "npm run migration -- <name>":\n\n${sql}`)
  process.exitCode = 1
} else {
  const folder = join(migrations, `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`)
  mkdirSync(folder)
  writeFileSync(join(folder, 'migration.sql'), sql)
  console.log(`Wrote ${join(folder, 'migration.sql')}`)
}
