import * as engine from '@reeve/engine'
import { forge, mergeForged, sealWelcomes, withKeyring } from '@reeve/engine/testing'
import { type Network, START, sequenceOf } from '@reeve/network'
import type { Cast, Reader } from './cast.fixture.ts'
import { add, type Draft, draftOf, pinUpdate, promote } from './edits.fixture.ts'

const JOINERS = ['member', 'admin', 'witness'] as const

// Each case opens or shuts one policy, so a verdict that came from another would show.
const FOUNDING_POLICIES: engine.PolicySet = {
  addMember: 'super-admin',
  removeMember: 'super-admin',
  addAdmin: 'super-admin',
  removeAdmin: 'super-admin',
  updatePermissions: 'super-admin',
  metadata: new Map(Object.values(engine.FIELDS).map((name) => [name, 'super-admin'])),
}

export interface ForgedGroup {
  founding: engine.GroupState
  /** The witness's. */
  conversation(): engine.Conversation
  /** Publishes the commit with no check at all, and answers with what the witness made of it. */
  publish(by: engine.Role, draft: Draft, options?: { keepKey: boolean }): Promise<engine.Received>
  /** Publishes a message from the witness, in the witness's epoch. */
  say(text: string): Promise<void>
}

/** A group of the three forgers, the witness and the official client, whose welcome is waiting at the relay. */
export async function foundGroup(network: Network, cast: Cast, attributes: [string, string][]): Promise<ForgedGroup> {
  const created = await engine.createGroup({
    ...cast.readers['super-admin'].around,
    policies: FOUNDING_POLICIES,
    attributes: new Map(attributes),
  })
  let cursor = START

  async function post(message: engine.OutgoingMessage) {
    await network.publishMessages([message])
    const [echo, ...others] = (await network.fetchMessages(created.id, cursor)).items
    if (!echo || others.length > 0) throw new Error('Someone else has written to the log.')
    cursor = echo.cursor
    return { data: echo.data, sequence: sequenceOf(cursor) }
  }

  async function send(by: engine.Role, conversation: engine.Conversation, draft: Draft) {
    const { installation } = cast.readers[by].around
    const adds = draft.adds.map((device) => cast.keyPackages.get(device))
    const built = await forge({ conversation, installation }, { ...draft, adds })
    return { built, entry: await post({ data: built.data, senderHmac: new Uint8Array(32), shouldPush: false }) }
  }

  const opening = [pinUpdate('super-admin', 1), ...JOINERS.map(add), add('official'), promote('admin', 'admins')]
  const first = await send('super-admin', created, draftOf(created.state, opening, cast.people))
  const welcomes = sealWelcomes(first.built.invitations, first.entry.sequence)
  await network.publishWelcomes(welcomes.slice(JOINERS.length))

  async function join(name: (typeof JOINERS)[number]): Promise<engine.Conversation> {
    const { around, keyPackageSecret } = cast.readers[name]
    const welcome = welcomes[JOINERS.indexOf(name)]
    const joined = welcome && (await engine.openWelcome(welcome, keyPackageSecret, around))
    if (!joined || 'refusal' in joined) throw new Error(`The ${name} cannot join: ${joined?.refusal.message}`)
    return joined.conversation
  }

  const views: Record<Reader, engine.Conversation> = {
    'super-admin': mergeForged(created, first.built),
    member: await join('member'),
    admin: await join('admin'),
    witness: await join('witness'),
  }

  async function read(name: Reader, entry: { data: Uint8Array; sequence: bigint }): Promise<engine.Received> {
    const outcome = await engine.receive(views[name], entry, cast.readers[name].around)
    if ('conversation' in outcome) views[name] = outcome.conversation
    return outcome
  }

  return {
    founding: views.witness.state,
    conversation: () => views.witness,
    async publish(by, draft, { keepKey } = { keepKey: false }) {
      const { built, entry } = await send(by, views[by], draft)
      const outcome = await read('witness', entry)
      // With a new key for each commit, none is void merely because another came before it.
      if (!keepKey) views[by] = withKeyring(views[by], built.keyring)
      if (outcome.kind !== 'commit') return outcome
      views[by] = mergeForged(views[by], built)
      for (const other of ['member', 'admin', 'super-admin'] as const) if (other !== by) await read(other, entry)
      return outcome
    },
    async say(text) {
      const draft = { content: engine.encodeText(text), idempotencyKey: text }
      const sealed = await engine.sealMessage(views.witness, draft, cast.readers.witness.around)
      views.witness = sealed.conversation
      await post(sealed.message)
    },
  }
}
