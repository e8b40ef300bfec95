import type { ServiceImpl } from '@connectrpc/connect'
import { fromHex, inspectKeyPackage, toHex } from '@reeve/engine'
import type { MlsApi } from '@reeve/network/wire'
import type pg from 'pg'
import { badRequest } from './bad-request.ts'

export function keyPackageCalls(pool: pg.Pool): Partial<ServiceImpl<typeof MlsApi>> {
  return {
    // Official clients upload before they register, so the inbox's log cannot be asked about the installation.
    async uploadKeyPackage({ keyPackage }) {
      if (!keyPackage) throw badRequest('The request holds no key package.')
      const inspected = await inspectKeyPackage(keyPackage.data, new Date())
      if ('refusal' in inspected) throw badRequest(inspected.refusal.message)
      await pool.query(
        `INSERT INTO relay.key_packages (installation_key, data) VALUES ($1, $2)
         ON CONFLICT (installation_key) DO UPDATE SET data = excluded.data`,
        [fromHex(inspected.installationId), keyPackage.data],
      )
      return {}
    },

    async fetchKeyPackages({ installationKeys }) {
      const { rows } = await pool.query<{ key: Uint8Array; data: Uint8Array }>(
        'SELECT installation_key AS key, data FROM relay.key_packages WHERE installation_key = ANY($1::bytea[])',
        [installationKeys],
      )
      const found = new Map(rows.map(({ key, data }) => [toHex(key), data]))
      return { keyPackages: installationKeys.map((key) => ({ data: found.get(toHex(key)) })) }
    },
  }
}
