import { type RunningReeve, scratchDir, spawnReeve } from '@reeve/testkit'
import { onTestFinished } from 'vitest'
import { sql } from '../stack.fixture.ts'

type Database = Pick<RunningReeve, 'databaseUrl'>

/** The command's JSON answer, with its exit code. */
export async function run(env: RunningReeve['env'], ...args: string[]): Promise<Record<string, unknown>> {
  const command = spawnReeve([...args, '--json'], env)
  const code = await command.exited
  return { code, ...JSON.parse(command.output().trim().split('\n').at(-1) ?? '') }
}

export function folder(): string {
  const scratch = scratchDir()
  onTestFinished(scratch.remove)
  return scratch.path
}

export async function tablesOf(database: Database): Promise<string[]> {
  const rows = await sql<{ name: string }>(
    database,
    `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public' AND tablename ~ '^[A-Z]' ORDER BY 1`,
  )
  return rows.map(({ name }) => name)
}

/** Searches every column of every table, for each word as text, shortened, and inside bytes. */
export async function tablesHolding(database: Database, words: string[]): Promise<string[]> {
  const forms = words.flatMap((word) => [word.replace('0x', '').slice(-12), Buffer.from(word).toString('hex')])
  const searches = (await tablesOf(database)).map(
    (name) => `SELECT '${name}' AS name FROM "${name}" t WHERE t::text ~* $1`,
  )
  const rows = await sql<{ name: string }>(database, `${searches.join(' UNION ')} ORDER BY 1`, [forms.join('|')])
  return rows.map(({ name }) => name)
}
