import {
  addressOf,
  asInboxId,
  asInstallationId,
  createKeyPackage,
  fromHex,
  generateInstallation,
  generateWalletKey,
  inboxIdFor,
  type Surroundings,
  signRegistration,
  toHex,
} from '@reeve/engine'
import { START } from '@reeve/network'
import { surroundingsOf } from '../../bots/installation-keys.ts'
import type { Core } from '../../core.ts'
import { bytesColumn } from '../../database/columns.ts'
import type { DemoMember } from '../../gen/prisma/client.ts'
import { places } from '../../vault/places.ts'
import { decodeJson, encodeJson } from '../../vault/stored-json.ts'
import { CAST, type Part } from './cast.ts'

const NONCE = 1n

/** In hex. */
type Secrets = Record<'signingKey' | 'hmacRoot' | 'keyPackage', string>

/** A simulated member with its keys at hand. */
export interface Device {
  member: DemoMember
  around: Surroundings
  keyPackageSecret: Uint8Array
}

/** The wallet signs once, and is not kept. */
export async function newMember({ vault }: Core, communityId: string, part: Part): Promise<DemoMember> {
  const [walletKey, now] = [generateWalletKey(), new Date()]
  const address = addressOf(walletKey)
  const installation = generateInstallation(inboxIdFor(address, NONCE))
  const { inboxId, installationId, signingKey, hmacRoot } = installation
  const { bytes, secret } = await createKeyPackage(installation, now)
  const secrets: Secrets = { signingKey: toHex(signingKey), hmacRoot: toHex(hmacRoot), keyPackage: toHex(secret) }
  return {
    ...{ inboxId, communityId, part, ...CAST[part], address, installationId },
    secrets: vault.seal(encodeJson(secrets), places.demoMember(inboxId)),
    keyPackage: bytesColumn(bytes),
    registration: bytesColumn(signRegistration({ walletKey, nonce: NONCE, installation, now })),
    welcomeCursor: START,
  }
}

/** Safe to repeat: the network refuses an update that it has, so only the missing ones are published. */
export async function registerMembers({ directory, network }: Core, members: DemoMember[]): Promise<void> {
  const histories = await directory.latest(members.map(({ inboxId }) => asInboxId(inboxId)))
  for (const { inboxId, keyPackage, registration } of members) {
    if (histories.get(asInboxId(inboxId))?.sequenceId) continue
    await network.uploadKeyPackage(keyPackage)
    await network.publishIdentityUpdate(registration)
  }
}

export function deviceOf(core: Core, member: DemoMember): Device {
  const secrets = decodeJson<Secrets>(core.vault.open(member.secrets, places.demoMember(member.inboxId)))
  const around = surroundingsOf(core, {
    inboxId: asInboxId(member.inboxId),
    installationId: asInstallationId(member.installationId),
    signingKey: fromHex(secrets.signingKey),
    hmacRoot: fromHex(secrets.hmacRoot),
  })
  return {
    member,
    around: { ...around, protocolVersion: member.appVersion },
    keyPackageSecret: fromHex(secrets.keyPackage),
  }
}
