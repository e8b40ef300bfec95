import * as engine from '@reeve/engine'
import type { Network } from '@reeve/network'
import type { Member } from '@reeve/testkit'

/** Engine members that read the group: one forger for each role, and a witness who never writes. */
export type Reader = engine.Role | 'witness'

/** The guest and the stranger only ever stand in the tree, or outside it. */
export type Name = Reader | 'official' | 'guest' | 'stranger'

interface Person {
  inboxId: engine.InboxId
  history: engine.InboxHistory
}

/** Registered once, for every group of the run. */
export interface Cast {
  people: Record<Name, Person>
  readers: Record<Reader, { around: engine.Surroundings; keyPackageSecret: Uint8Array }>
  keyPackages: ReadonlyMap<engine.InstallationId, Uint8Array>
}

export async function registerCast(network: Network, official: Member): Promise<Cast> {
  const now = new Date()
  const keyPackages = await network.fetchKeyPackages([official.installationId])
  const histories = new Map<engine.InboxId, engine.InboxHistory>()
  const historyOf = (inboxId: engine.InboxId) => histories.get(inboxId) ?? engine.emptyHistory(inboxId)

  async function install(inboxId: engine.InboxId) {
    const installation = engine.generateInstallation(inboxId)
    const { bytes, secret } = await engine.createKeyPackage(installation, now)
    keyPackages.set(installation.installationId, bytes)
    const around: engine.Surroundings = {
      installation,
      now,
      protocolVersion: engine.PROTOCOL_VERSION,
      histories: async (wanted) => new Map([...wanted.keys()].map((id) => [id, historyOf(id)])),
      keyPackages: async () => keyPackages,
    }
    return { inboxId, installation, around, keyPackageSecret: secret }
  }

  async function register() {
    const walletKey = engine.generateWalletKey()
    const device = await install(engine.inboxIdFor(engine.addressOf(walletKey), 1n))
    await network.publishIdentityUpdate(engine.signRegistration({ ...device, walletKey, nonce: 1n, now }))
    return { ...device, walletKey }
  }

  async function lookUp({ inboxId }: { inboxId: engine.InboxId }): Promise<Person> {
    for (const entry of (await network.fetchIdentityUpdates(new Map([[inboxId, 0n]]))).get(inboxId) ?? []) {
      const extended = await engine.extendHistory(historyOf(inboxId), entry, network.verifySmartWallet)
      if ('refusal' in extended) throw new Error(extended.refusal.message)
      histories.set(inboxId, extended.history)
    }
    return { inboxId, history: historyOf(inboxId) }
  }

  const readers = {
    member: await register(),
    admin: await register(),
    'super-admin': await register(),
    witness: await register(),
  }
  const stranger = await register()
  // The guest's log has three updates: a phone, then a laptop too, then the laptop alone.
  const guest = await register()
  const { installation: laptop } = await install(guest.inboxId)
  await network.publishIdentityUpdate(engine.signGrant({ ...guest, installation: laptop, now }))
  await network.publishIdentityUpdate(engine.signRevocation({ ...guest, ...guest.installation, now }))

  const people = {
    member: await lookUp(readers.member),
    admin: await lookUp(readers.admin),
    'super-admin': await lookUp(readers['super-admin']),
    witness: await lookUp(readers.witness),
    official: await lookUp(official),
    guest: await lookUp(guest),
    stranger: await lookUp(stranger),
  }
  return { people, readers, keyPackages }
}
