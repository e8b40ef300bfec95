import { hash } from 'node:crypto'
import * as engine from '@reeve/engine'
import { keyUsedBy } from '@reeve/engine/testing'
import { cursorAt, START, sequenceOf } from '@reeve/network'
import type { EngineMember } from '@reeve/testkit'

/** Replays a group's whole log as a silent member, and says what the bot did in it. */
export async function audit(auditor: EngineMember, conversationId: string, bot: string, published: Uint8Array[]) {
  const { network, keyPackage, around } = auditor
  const { items } = await network.fetchWelcomes(around().installation.installationId, START)
  const opened = await Promise.all(items.map(({ welcome }) => engine.openWelcome(welcome, keyPackage.secret, around())))
  let { conversation, sequence } = opened.find((each) => each.conversation.id === conversationId)

  const epochs = new Map([[conversation.epoch, conversation]])
  const effects: string[] = []
  for (let more = true; more; ) {
    const page = await network.fetchMessages(conversation.id, cursorAt(sequence))
    for (const { data, cursor } of page.items) {
      sequence = sequenceOf(cursor)
      const before = conversation.state
      const outcome = await engine.receive(conversation, { data, sequence }, around())
      conversation = outcome.conversation
      if (outcome.kind !== 'commit') continue
      epochs.set(conversation.epoch, conversation)
      if (outcome.actor === bot) effects.push(...differences(before, conversation.state))
    }
    more = page.more
  }

  const ciphertexts = new Map<string, Set<string>>()
  for (const data of published) {
    const header = engine.readHeader(data)
    // The commit that added the auditor is from before its time.
    if (header.conversationId !== conversationId || header.epoch === 0n) continue
    const key = keyUsedBy(data, epochs.get(header.epoch))
    ciphertexts.set(key, (ciphertexts.get(key) ?? new Set()).add(hash('sha256', data)))
  }
  const reusedKeys = [...ciphertexts].filter(([key, all]) => !key || all.size > 1).map(([key]) => key)
  return { effects, keys: ciphertexts.size, reusedKeys, epoch: String(conversation.epoch) }
}

function differences(before: engine.GroupState, after: engine.GroupState) {
  const [had, has] = [before, after].map(({ members }) => new Set(members.keys()))
  const name = after.attributes.get(engine.FIELDS.name)
  const effects = [
    ...Array.from(has.difference(had), (id) => `add ${id}`),
    ...Array.from(had.difference(has), (id) => `remove ${id}`),
    ...(name === before.attributes.get(engine.FIELDS.name) ? [] : [`rename ${name}`]),
  ]
  return effects.length > 0 ? effects : ['a commit that changes nothing']
}
