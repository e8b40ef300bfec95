import { withClient } from '@reeve/postgres'
import { createDatabase, spawnReeve } from '@reeve/testkit'
import { expect, test } from 'vitest'

async function reeve(args: string[], env = {}): Promise<[number | null, string]> {
  const run = spawnReeve(args, env)
  return [await run.exited, run.output()]
}

test('help and version answer whatever the settings', async () => {
  expect(await reeve(['--help'], { REEVE_PORT: 'x' })).toEqual([0, expect.stringContaining('reeve start worker')])
  expect(await reeve(['--version'])).toEqual([0, expect.stringMatching(/^\d+\.\d+\.\d+\n$/)])
})

test.for(['stop', 'start all', 'start api worker', 'start --port 80'])('"%s" points to the help', async (line) => {
  expect(await reeve(line.split(' '))).toEqual([1, `"reeve ${line}" is not a command: see "reeve --help".\n`])
})

test('migrate needs no master key, and refuses a database of a newer Reeve', async () => {
  const DATABASE_URL = await createDatabase()
  expect(await reeve(['migrate'], { DATABASE_URL })).toEqual([0, 'The database is up to date.\n'])

  await withClient(DATABASE_URL, (client) => client.query("UPDATE _prisma_migrations SET migration_name = '9_later'"))

  expect(await reeve(['migrate'], { DATABASE_URL })).toEqual([1, expect.stringMatching(/^The database is newer.*\n$/)])
})
