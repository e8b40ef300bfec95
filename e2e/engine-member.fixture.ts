import * as engine from '@reeve/engine'
import { connectNetwork, type Network, START, sequenceOf } from '@reeve/network'
import { onTestFinished } from 'vitest'

/** A member on Reeve's own engine, for what no official client would do. */
export function engineMember(relayUrl: string) {
  const network = connectNetwork({ url: relayUrl })
  onTestFinished(() => network.close())
  return engineMemberOn(network)
}

export async function engineMemberOn(network: Network) {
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
    async histories(wanted) {
      const histories = new Map()
      for (const [id, entries] of await network.fetchIdentityUpdates(
        new Map([...wanted.keys()].map((id) => [id, 0n])),
      )) {
        let history = engine.emptyHistory(id)
        for (const entry of entries)
          history = (await engine.extendHistory(history, entry, network.verifySmartWallet)).history
        histories.set(id, history)
      }
      return histories
    },
  })

  /** Merges the commit at once, unread by anyone. With `publish` off, nobody else ever learns of it. */
  async function commit(conversation: engine.Conversation, change: engine.GroupChange, { publish = true } = {}) {
    const prepared = await engine.prepareCommit(conversation, change, around())
    if (prepared.kind !== 'prepared') throw new Error(JSON.stringify(prepared))
    if (publish) await network.publishMessages([prepared.message])

    const newest = (await network.newestCursors([conversation.id]))?.get(conversation.id) ?? START
    const merged = await engine.receive(
      prepared.conversation,
      { data: prepared.message.data, sequence: sequenceOf(newest) },
      around(),
    )
    if (merged.kind !== 'commit') throw new Error(merged.kind)
    return { conversation: merged.conversation, welcomes: merged.welcomes }
  }

  return {
    inboxId,
    network,
    around,
    keyPackage,
    commit,
    createGroup: (name: string) =>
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
