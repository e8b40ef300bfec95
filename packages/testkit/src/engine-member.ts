import * as engine from '@reeve/engine'
import { type Network, START, sequenceOf } from '@reeve/network'

interface Committed {
  conversation: engine.Conversation
  welcomes: engine.SealedWelcome[]
}

/** A member on Reeve's own engine: cheap enough for crowds, and able to do what no official client would. */
export interface EngineMember {
  inboxId: engine.InboxId
  network: Network
  keyPackage: Awaited<ReturnType<typeof engine.createKeyPackage>>
  around(): engine.Surroundings
  /** Merges the commit at once, unread by anyone. With `publish` off, nobody else ever learns of it. */
  commit(
    conversation: engine.Conversation,
    change: engine.GroupChange,
    options?: { publish?: boolean },
  ): Promise<Committed>
  createGroup(name: string): Promise<engine.Conversation>
  revokeItself(): Promise<void>
}

export async function engineMemberOn(network: Network): Promise<EngineMember> {
  const walletKey = engine.generateWalletKey()
  const installation = engine.generateInstallation(engine.inboxIdFor(engine.addressOf(walletKey), 1n))
  const { inboxId, installationId } = installation
  const keyPackage = await engine.createKeyPackage(installation, new Date())
  await network.uploadKeyPackage(keyPackage.bytes)
  await network.publishIdentityUpdate(engine.signRegistration({ walletKey, nonce: 1n, installation, now: new Date() }))

  const around = (): engine.Surroundings => ({
    installation,
    protocolVersion: '99.0.0',
    now: new Date(),
    keyPackages: (ids) => network.fetchKeyPackages(ids),
    histories: (wanted) => historiesOn(network, [...wanted.keys()]),
  })

  return {
    inboxId,
    network,
    around,
    keyPackage,
    async commit(conversation, change, { publish = true } = {}) {
      const prepared = await engine.prepareCommit(conversation, change, around())
      if (prepared.kind !== 'prepared') throw new Error(JSON.stringify(prepared))
      if (publish) await network.publishMessages([prepared.message])

      const newest = (await network.newestCursors([conversation.id]))?.get(conversation.id) ?? START
      const echo = { data: prepared.message.data, sequence: sequenceOf(newest) }
      const merged = await engine.receive(prepared.conversation, echo, around())
      if (merged.kind !== 'commit') throw new Error(merged.kind)
      return { conversation: merged.conversation, welcomes: merged.welcomes }
    },
    createGroup: (name) =>
      engine.createGroup({
        installation,
        now: new Date(),
        policies: engine.presetPolicies('XMTP_DEFAULT'),
        attributes: new Map([[engine.FIELDS.name, name]]),
      }),
    revokeItself: () =>
      network.publishIdentityUpdate(engine.signRevocation({ walletKey, inboxId, installationId, now: new Date() })),
  }
}

type Histories = Map<engine.InboxId, engine.InboxHistory>

const verified = new WeakMap<Network, Histories>()

async function historiesOn(network: Network, inboxIds: engine.InboxId[]): Promise<Histories> {
  const known: Histories = verified.get(network) ?? new Map()
  verified.set(network, known)
  const histories = new Map(inboxIds.map((id) => [id, known.get(id) ?? engine.emptyHistory(id)]))
  const updates = await network.fetchIdentityUpdates(
    new Map(Array.from(histories, ([id, { sequenceId }]) => [id, sequenceId])),
  )
  for (let [id, history] of histories) {
    for (const entry of updates.get(id) ?? []) {
      const next = await engine.extendHistory(history, entry, network.verifySmartWallet)
      if ('refusal' in next) throw new Error(next.refusal.message)
      history = next.history
    }
    histories.set(id, history)
    known.set(id, history)
  }
  return histories
}
