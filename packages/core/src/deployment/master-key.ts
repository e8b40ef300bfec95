import { withClient } from '@reeve/postgres'
import { opensDataKey, rewrapDataKey } from './data-key.ts'

/** A database's data key, under the master key. */
export interface WrappedKey {
  opensWith(masterKey: Uint8Array): boolean
  /** One write: the database opens with the old key before it, and with the new one after. */
  rewrap(from: Uint8Array, to: Uint8Array): Promise<void>
}

/** For a database that has a deployment. Only one caller at a time is inside, on any machine. */
export function withWrappedKey<T>(databaseUrl: string, use: (key: WrappedKey) => Promise<T>): Promise<T> {
  return withClient(databaseUrl, async (client) => {
    // Held until the connection closes.
    await client.query(`SELECT pg_advisory_lock(hashtextextended('reeve master key', 0))`)
    const { rows } = await client.query<{ dataKey: Uint8Array }>('SELECT "dataKey" FROM "Deployment"')
    return use({
      opensWith: (masterKey) => rows.some(({ dataKey }) => opensDataKey(masterKey, dataKey)),
      async rewrap(from, to) {
        await client.query('SET synchronous_commit = on')
        await rewrapDataKey(client, from, to)
      },
    })
  })
}
