import { fromHex, type InstallationId } from '@reeve/engine'
import { batches } from './batches.ts'
import type { Caller } from './caller.ts'
import { CLIENT_LIMITS } from './limits.ts'
import { untrusted } from './network-error.ts'

export function uploadKeyPackage(caller: Caller, data: Uint8Array): Promise<void> {
  return caller.publish(1, ({ mls }, options) =>
    mls.uploadKeyPackage({ keyPackage: { data }, isInboxIdCredential: true }, options),
  )
}

export async function fetchKeyPackages(
  caller: Caller,
  ids: readonly InstallationId[],
): Promise<Map<InstallationId, Uint8Array>> {
  const found = new Map<InstallationId, Uint8Array>()
  // The node answers a repeated key at only one of its positions.
  for (const batch of batches(new Set(ids), CLIENT_LIMITS.lookups)) {
    await caller.query(async ({ mls }, options) => {
      const { keyPackages } = await mls.fetchKeyPackages({ installationKeys: batch.map((id) => fromHex(id)) }, options)
      if (keyPackages.length !== batch.length) throw untrusted('the wrong number of key packages')
      for (const [i, id] of batch.entries()) {
        const data = keyPackages[i]?.data
        if (data?.length) found.set(id, data)
      }
    })
  }
  return found
}
