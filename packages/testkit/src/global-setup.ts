import { join } from 'node:path'
import { startPostgres } from '@reeve/postgres'
import { scratchDir } from './scratch-dir.ts'

/** Starts the one PostgreSQL that a test run shares. Test processes inherit its address. */
export default async function setup(): Promise<() => Promise<void>> {
  const scratch = scratchDir()
  const postgres = await startPostgres({
    dir: join(scratch.path, 'postgres'),
    // A run leaves a hundred databases behind, none of which needs to last or to be kept tidy.
    settings: { fsync: 'off', full_page_writes: 'off', autovacuum: 'off', max_connections: '500' },
  })
  process.env.REEVE_TEST_POSTGRES_URL = postgres.url('postgres')
  return async () => {
    await postgres.stop()
    await scratch.remove()
  }
}
