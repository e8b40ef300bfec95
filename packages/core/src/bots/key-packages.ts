import { createKeyPackage, type InstallationKeys, toHex } from '@reeve/engine'
import type { Core } from '../core.ts'
import { bytesColumn } from '../database/columns.ts'
import { DAY_MS } from '../durations.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'
import { type BotInstallation, keysOf } from './installation-keys.ts'

const ROTATE_AFTER_MS = 30 * DAY_MS

export async function newKeyPackage(
  { vault }: Core,
  keys: InstallationKeys,
): Promise<Prisma.KeyPackageCreateManyInput> {
  const { bytes, initKey, expiresAt, secret } = await createKeyPackage(keys, new Date())
  const id = toHex(initKey)
  return {
    id,
    installationId: keys.installationId,
    bytes: bytesColumn(bytes),
    secret: vault.seal(secret, places.keyPackage(id)),
    expiresAt,
  }
}

/** Makes sure that the network holds a fresh key package, whose secret was stored first. */
export async function offerKeyPackage(core: Core, installation: BotInstallation): Promise<void> {
  const { db } = core
  // The network may hold a package that was made after the backup, and whose secret is lost.
  const after = new Date(Math.max(Date.now() - ROTATE_AFTER_MS, installation.restoredAt?.getTime() ?? 0))
  const current =
    (await db.keyPackage.findFirst({
      where: { installationId: installation.id, createdAt: { gt: after } },
      orderBy: { createdAt: 'desc' },
    })) ?? (await db.keyPackage.create({ data: await newKeyPackage(core, keysOf(core, installation)) }))
  if (current.uploadedAt) return

  await core.network.uploadKeyPackage(current.bytes)
  await db.keyPackage.update({ where: { id: current.id }, data: { uploadedAt: new Date() } })
}

export async function keyPackageSecret(
  { db, vault }: Core,
  installationId: string,
  initKey: Uint8Array,
): Promise<Uint8Array | undefined> {
  const row = await db.keyPackage.findUnique({ where: { id: toHex(initKey), installationId } })
  return row ? vault.open(row.secret, places.keyPackage(row.id)) : undefined
}

/** Call this only with no welcome left unread: one may have been sealed to a package before it expired. */
export async function forgetExpiredKeyPackages({ db }: Core, installationId: string): Promise<void> {
  await db.keyPackage.deleteMany({ where: { installationId, expiresAt: { lt: new Date() } } })
}
