import type pg from 'pg'
import { places } from '../vault/places.ts'
import { createVault } from '../vault/vault.ts'

export function opensDataKey(masterKey: Uint8Array, wrapped: Uint8Array): boolean {
  try {
    return createVault(masterKey).open(wrapped, places.dataKey).length > 0
  } catch {
    return false
  }
}

export async function rewrapDataKey(client: pg.Client, from: Uint8Array, to: Uint8Array): Promise<void> {
  const { rows } = await client.query<{ dataKey: Uint8Array }>('SELECT "dataKey" FROM "Deployment"')
  for (const { dataKey } of rows) {
    const wrapped = createVault(to).seal(createVault(from).open(dataKey, places.dataKey), places.dataKey)
    await client.query('UPDATE "Deployment" SET "dataKey" = $1', [wrapped])
  }
}
