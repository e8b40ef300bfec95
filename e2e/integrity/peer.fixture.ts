import { randomUUID } from 'node:crypto'
import * as engine from '@reeve/engine'
import { START, sequenceOf } from '@reeve/network'
import { expect } from 'vitest'
import { engineMember } from '../engine-member.fixture.ts'

/** A member who speaks the bots' protocol, and says what a test tells it to. */
export async function scriptedPeer(relayUrl: string) {
  const { inboxId, network, around, keyPackage } = await engineMember(relayUrl)
  const { installation } = around()

  function follow(start: engine.Conversation, after = START) {
    let [conversation, cursor] = [start, after]
    const heard: engine.Content[] = []
    const seal = (content: Uint8Array) =>
      engine.sealMessage(conversation, { content, idempotencyKey: randomUUID() }, around())

    async function sync() {
      for (const item of (await network.fetchMessages(conversation.id, cursor)).items) {
        const outcome = await engine.receive(
          conversation,
          { data: item.data, sequence: sequenceOf(item.cursor) },
          around(),
        )
        if ('conversation' in outcome) conversation = outcome.conversation
        if (outcome.kind === 'commit') await network.publishWelcomes(outcome.welcomes)
        const content = outcome.kind === 'message' && engine.decodeContent(outcome.content)
        if (content) heard.push(content)
        cursor = item.cursor
      }
      return heard
    }

    return {
      id: start.id,
      sync,
      state: () => conversation,
      seal,
      async send(...contents: Uint8Array[]) {
        const messages: engine.OutgoingMessage[] = []
        for (const content of contents) {
          const sealed = await seal(content)
          conversation = sealed.conversation
          messages.push(sealed.message)
        }
        await network.publishMessages(messages)
      },
      async add(peer: engine.InboxId) {
        const prepared = await engine.prepareCommit(conversation, { add: [peer] }, around())
        if (prepared.kind !== 'prepared') throw new Error(prepared.kind)
        conversation = prepared.conversation
        await network.publishMessages([prepared.message])
        await sync()
      },
    }
  }

  return {
    ...{ inboxId, installation, network },

    /** The group that it was added to. */
    async join() {
      const [{ welcome }] = (await network.fetchWelcomes(installation.installationId, START)).items
      const joined = welcome && (await engine.openWelcome(welcome, keyPackage.secret, around()))
      if (!joined || 'refusal' in joined) throw new Error('There is no welcome to open.')
      const group = follow(joined.conversation)
      return {
        ...group,
        sign: (text: string, position: Pick<engine.GraphPosition, 'seq' | 'parents'>) =>
          engine.withHeader(
            group.id,
            { content: engine.encodeText(text), idempotencyKey: text, installation },
            { period: Number(joined.conversation.epoch), epoch: Number(joined.conversation.epoch), ...position },
          ),
      }
    },

    /** A DM with a bot, in which only signals are said. */
    async dial({ inboxId: bot }: { inboxId: string }) {
      const peer = engine.asInboxId(bot)
      const dm = follow(await engine.createDm({ installation, now: new Date(), peer }))
      await dm.add(peer)
      const signals = async <T>(name: string, decode: (body: Uint8Array) => T | undefined) =>
        (await dm.sync()).flatMap((content) => {
          const body = engine.signalBody(content, `integrity-${name}`)
          return (body && decode(body)) ?? []
        })
      const signal = (name: string, body: Uint8Array) => dm.send(engine.encodeSignal(`integrity-${name}`, body))
      const answers = () => signals('answer', engine.decodeAnswer)
      return {
        signal,
        answers,
        requests: () => signals('request', engine.decodeRequest),
        async answer(answer: Pick<engine.RepairAnswer, 'group'> & Partial<engine.RepairAnswer>) {
          const whole = { forwards: [], lacks: [], more: false, retryAfterSeconds: 0, ...answer }
          for (const body of engine.encodeAnswer(whole)) await signal('answer', body)
        },
        async ask(request: engine.RepairRequest) {
          const before = (await answers()).length
          await signal('request', engine.encodeRequest(request))
          await expect.poll(async () => (await answers()).length).toBeGreaterThan(before)
          return (await answers())[before]
        },
      }
    },
  }
}

/** Signs each text as the next of one unbroken chain. */
export function chainSigner(group: Awaited<ReturnType<Awaited<ReturnType<typeof scriptedPeer>>['join']>>) {
  let parents: engine.Link[] = []
  return (text: string) => {
    const { content, record } = group.sign(text, { seq: (parents[0]?.seq ?? 0) + 1, parents })
    parents = [record]
    return content
  }
}
