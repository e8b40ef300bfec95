import {
  addressOf,
  createGroup,
  createKeyPackage,
  emptyHistory,
  extendHistory,
  generateInstallation,
  generateWalletKey,
  type InboxHistory,
  type InboxId,
  type InstallationId,
  inboxIdFor,
  type PolicySet,
  presetPolicies,
  type SealedWelcome,
  signGrant,
  signRegistration,
  signRevocation,
} from '../index.ts'
import { Device } from './device.ts'

export const NOW = new Date('2026-03-01T12:00:00Z')

/** A node in memory, with one conversation's log. Like the real one it orders what it is given and checks nothing. */
export class World {
  readonly histories = new Map<InboxId, InboxHistory>()
  readonly keyPackages = new Map<InstallationId, Uint8Array>()
  readonly welcomes = new Map<InstallationId, SealedWelcome>()
  readonly log: Uint8Array[] = []
  readonly devices: Device[] = []
  #updates = 0n

  async register(): Promise<Device> {
    const walletKey = generateWalletKey()
    const installation = generateInstallation(inboxIdFor(addressOf(walletKey), 1n))
    await this.#update(installation.inboxId, signRegistration({ walletKey, nonce: 1n, installation, now: NOW }))
    return this.#start(walletKey, installation)
  }

  async addDevice({ walletKey, inboxId }: Device): Promise<Device> {
    const installation = generateInstallation(inboxId)
    await this.#update(inboxId, signGrant({ walletKey, installation, now: NOW }))
    return this.#start(walletKey, installation)
  }

  revoke({ walletKey, inboxId, installationId }: Device): Promise<void> {
    return this.#update(inboxId, signRevocation({ walletKey, inboxId, installationId, now: NOW }))
  }

  historyOf(inboxId: InboxId): InboxHistory {
    return this.histories.get(inboxId) ?? emptyHistory(inboxId)
  }

  /** Has every device join what it was invited to and read to the end of the log. */
  async settle(): Promise<void> {
    for (const device of this.devices) await device.sync()
    for (const device of this.devices) await device.sync()
  }

  async #update(inboxId: InboxId, bytes: Uint8Array): Promise<void> {
    // With gaps, as on a real node.
    this.#updates += 10n
    const extended = await extendHistory(
      this.historyOf(inboxId),
      { sequenceId: this.#updates, bytes },
      async () => false,
    )
    if ('refusal' in extended) throw new Error(extended.refusal.message)
    this.histories.set(inboxId, extended.history)
  }

  async #start(walletKey: Uint8Array, installation: Device['installation']): Promise<Device> {
    const { bytes, secret } = await createKeyPackage(installation, NOW)
    this.keyPackages.set(installation.installationId, bytes)
    const device = new Device(
      {
        log: this.log,
        welcomes: this.welcomes,
        now: NOW,
        histories: async (wanted) => new Map([...wanted.keys()].map((inboxId) => [inboxId, this.historyOf(inboxId)])),
        keyPackages: async () => this.keyPackages,
      },
      { walletKey, installation, keyPackageSecret: secret },
    )
    this.devices.push(device)
    return device
  }
}

/** A settled group: its super admin, an admin, and two plain members, in that order in the tree. */
export async function foundGroupOfFour(
  policies: Partial<PolicySet> = {},
): Promise<{ world: World } & Record<'owner' | 'admin' | 'ada' | 'bo', Device>> {
  const world = new World()
  const [owner, admin, ada, bo] = [
    await world.register(),
    await world.register(),
    await world.register(),
    await world.register(),
  ]
  const preset = presetPolicies('XMTP_DEFAULT')
  owner.adopt(await createGroup({ ...owner.around, policies: preset, attributes: new Map() }))
  await owner.commit({
    add: [admin.inboxId, ada.inboxId, bo.inboxId],
    admins: new Set([admin.inboxId]),
    policies: { ...preset, ...policies },
  })
  await world.settle()
  return { world, owner, admin, ada, bo }
}
