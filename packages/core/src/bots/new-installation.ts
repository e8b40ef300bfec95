import type { InstallationKeys } from '@reeve/engine'
import { START } from '@reeve/network'
import type { Core } from '../core.ts'
import { bytesColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import { places } from '../vault/places.ts'
import { newKeyPackage } from './key-packages.ts'

/** Stores an installation with its signed grant. The worker publishes that, so a crash never leaves keys unknown. */
export async function insertInstallation(
  core: Core,
  tx: Transaction,
  botId: string,
  keys: InstallationKeys,
  grant: Uint8Array,
): Promise<void> {
  const { vault } = core
  const id = keys.installationId
  await tx.installation.create({
    data: {
      id,
      botId,
      signingKey: vault.seal(keys.signingKey, places.signingKey(id)),
      hmacRoot: vault.seal(keys.hmacRoot, places.hmacRoot(id)),
      grant: bytesColumn(grant),
      welcomeCursor: START,
    },
  })
  await tx.keyPackage.create({ data: await newKeyPackage(core, keys) })
}
