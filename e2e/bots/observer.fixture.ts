import * as engine from '@reeve/engine'
import { cursorAt, START, sequenceOf } from '@reeve/network'
import { wallet } from './wallet.fixture.ts'

interface SeenCommit {
  actor: string
  before: engine.GroupState
  after: engine.GroupState
}

/** A silent member with keys of its own. An official client shows only a group's newest state; this gives every one. */
export async function observer(relayUrl: string) {
  const { inboxId, network, addDevice } = wallet(relayUrl)
  const { installation, installationId, upload } = await addDevice()
  const { secret } = await upload()

  async function histories(wanted: ReadonlyMap<engine.InboxId, unknown>) {
    const logs = new Map<engine.InboxId, engine.InboxHistory>()
    for (const [id, entries] of await network.fetchIdentityUpdates(new Map([...wanted.keys()].map((id) => [id, 0n])))) {
      let history = engine.emptyHistory(id)
      for (const entry of entries)
        history = (await engine.extendHistory(history, entry, network.verifySmartWallet)).history
      logs.set(id, history)
    }
    return logs
  }
  const around = { installation, protocolVersion: '99.0.0', now: new Date(), histories }

  async function read(conversationId: string) {
    const { items } = await network.fetchWelcomes(installationId, START)
    const opened = await Promise.all(items.map(({ welcome }) => engine.openWelcome(welcome, secret, around)))
    let { conversation, sequence } = opened.find((each) => each.conversation.id === conversationId)

    const commits: SeenCommit[] = []
    for (let more = true; more; ) {
      const page = await network.fetchMessages(conversation.id, cursorAt(sequence))
      for (const { data, cursor } of page.items) {
        sequence = sequenceOf(cursor)
        const outcome = await engine.receive(conversation, { data, sequence }, around)
        if (outcome.kind === 'commit')
          commits.push({ actor: outcome.actor, before: conversation.state, after: outcome.conversation.state })
        if ('conversation' in outcome) conversation = outcome.conversation
      }
      more = page.more
    }
    return { commits, epoch: String(conversation.epoch), superAdmins: [...conversation.state.superAdmins].sort() }
  }

  return { inboxId, read }
}
