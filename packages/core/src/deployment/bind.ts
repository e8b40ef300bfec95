import { randomBytes } from 'node:crypto'
import { withClient } from '@reeve/postgres'
import type { Database } from '../database/connect.ts'
import { StartupError } from '../errors.ts'
import { places } from '../vault/places.ts'
import { createVault, type Vault } from '../vault/vault.ts'

/**
 * Ties a new database to this master key and network, and refuses any other afterwards.
 * The master key only wraps the data key, so changing it need not touch other rows.
 */
export async function bindDeployment(db: Database, masterKey: Uint8Array, network: string): Promise<Vault> {
  const master = createVault(masterKey)
  await db.deployment.createMany({
    data: { network, dataKey: master.seal(randomBytes(32), places.dataKey) },
    skipDuplicates: true,
  })

  const deployment = await db.deployment.findFirstOrThrow()
  if (deployment.network !== network) {
    throw new StartupError(
      `This database belongs to the network "${deployment.network}", but REEVE_NETWORK is "${network}". ` +
        'Use that network, or another database.',
    )
  }
  try {
    return createVault(master.open(deployment.dataKey, places.dataKey))
  } catch {
    throw new StartupError(
      'The master key is not the one that this database was encrypted with. Set REEVE_MASTER_KEY to the original key.',
    )
  }
}

/** Whether a master key is bound to this database, which need not be migrated yet. */
export function hasDeployment(databaseUrl: string): Promise<boolean> {
  return withClient(databaseUrl, async (client) => {
    const table = await client.query(`SELECT WHERE to_regclass('"Deployment"') IS NOT NULL`)
    return table.rowCount === 1 && (await client.query('SELECT FROM "Deployment"')).rowCount === 1
  })
}
