import { randomBytes } from 'node:crypto'
import { ensureDatabase } from '@reeve/postgres'

/** The URL of a new, empty database on the test run's shared PostgreSQL. */
export async function createDatabase(): Promise<string> {
  const server = process.env.REEVE_TEST_POSTGRES_URL
  if (!server) throw new Error('There is no shared PostgreSQL: run vitest from the root of the repository.')
  const url = new URL(`/test_${randomBytes(8).toString('hex')}`, server).href
  await ensureDatabase(url)
  return url
}
