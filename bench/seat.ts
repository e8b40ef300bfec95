import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import * as engine from '@reeve/engine'
import { type Cursor, cursorAt, START, sequenceOf } from '@reeve/network'
import type { EngineMember } from '@reeve/testkit'

/** One of the crowd in one group, from where it talks and sees what the bots really did. */
export class Seat {
  readonly #member: EngineMember
  #conversation: engine.Conversation
  #cursor: Cursor

  constructor(member: EngineMember, conversation: engine.Conversation, cursor: Cursor) {
    this.#member = member
    this.#conversation = conversation
    this.#cursor = cursor
  }

  get id(): engine.ConversationId {
    return this.#conversation.id
  }

  get members(): engine.GroupState['members'] {
    return this.#conversation.state.members
  }

  async seal(text: string): Promise<{ message: engine.OutgoingMessage; messageId: engine.MessageId }> {
    const draft = { content: engine.encodeText(text), idempotencyKey: randomUUID() }
    const sealed = await engine.sealMessage(this.#conversation, draft, this.#member.around())
    this.#conversation = sealed.conversation
    return sealed
  }

  /** Returns the others' messages since it last read. */
  async read(): Promise<engine.Content[]> {
    const contents: engine.Content[] = []
    for (let more = true; more; ) {
      const page = await this.#member.network.fetchMessages(this.id, this.#cursor)
      for (const { data, cursor } of page.items) {
        const entry = { data, sequence: sequenceOf(cursor) }
        const outcome = await engine.receive(this.#conversation, entry, this.#member.around())
        if ('conversation' in outcome) this.#conversation = outcome.conversation
        const content = outcome.kind === 'message' && engine.decodeContent(outcome.content)
        if (content) contents.push(content)
        this.#cursor = cursor
      }
      more = page.more
    }
    return contents
  }
}

const welcomesRead = new WeakMap<EngineMember, Cursor>()

/** Opens the member's new welcomes. */
export async function takeSeats(member: EngineMember): Promise<Map<engine.ConversationId, Seat>> {
  const seats = new Map<engine.ConversationId, Seat>()
  const around = member.around()
  for (let more = true; more; ) {
    const page = await member.network.fetchWelcomes(
      around.installation.installationId,
      welcomesRead.get(member) ?? START,
    )
    for (const { welcome, cursor } of page.items) {
      const opened = welcome && (await engine.openWelcome(welcome, member.keyPackage.secret, around))
      assert(opened && 'conversation' in opened, 'A welcome does not open.')
      seats.set(opened.conversation.id, new Seat(member, opened.conversation, cursorAt(opened.sequence)))
      welcomesRead.set(member, cursor)
    }
    more = page.more
  }
  return seats
}

export async function takeSeat(member: EngineMember, id: engine.ConversationId): Promise<Seat> {
  const seat = (await takeSeats(member)).get(id)
  assert(seat, 'A member got no welcome.')
  return seat
}
