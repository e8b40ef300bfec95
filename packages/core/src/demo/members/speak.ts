import { asInboxId, type MessageId, readHeader, receive, sealMessage } from '@reeve/engine'
import { sequenceOf } from '@reeve/network'
import type { Core } from '../../core.ts'
import { askNetwork, ReeveError } from '../../errors.ts'
import type { DemoMember } from '../../gen/prisma/client.ts'
import { isAbove } from '../../versions/compare.ts'
import { floorOf } from '../../versions/raise-min-version.ts'
import { type Held, loadConversation, storeConversation } from './conversations.ts'
import { type Device, deviceOf } from './device.ts'
import { dmWith, readWelcomes } from './join.ts'

export interface Speech {
  to: { conversationId: string } | { botInboxId: string }
  content: Uint8Array
  /** The same content under the same key has the same id, so a message that is sent again shows once. */
  idempotencyKey: string
}

/** Of those who race for one conversation, one wins each round. */
const MOST_TRIES = 20

/**
 * A simulated member does nothing until it speaks: then it catches up, and sends. The used key is stored before the
 * message is published, so a crash between the two loses that key and never repeats it.
 */
export function speak(core: Core, member: DemoMember, { to, ...message }: Speech): Promise<MessageId> {
  const device = deviceOf(core, member)
  return askNetwork(`send as ${member.label}`, async () => {
    await readWelcomes(core, device)
    const id = 'conversationId' in to ? to.conversationId : await dmWith(core, device, asInboxId(to.botInboxId))

    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const stored = await loadConversation(core, member, id)
      if (!stored) throw outside(member)
      const { conversation, cursor } = await catchUp(core, device, stored)
      const sealed = await sealMessage(conversation, message, device.around)
      if (
        await storeConversation(core, member.inboxId, { conversation: sealed.conversation, cursor }, stored.version)
      ) {
        await core.network.publishMessages([sealed.message])
        return sealed.messageId
      }
    }
    throw new ReeveError('CONTENDED', `${member.label} is sending too much at once. Try again.`)
  })
}

/** Only commits matter to a sender, so others' messages are not opened. */
async function catchUp(core: Core, { member, around }: Device, from: Held): Promise<Held> {
  let { conversation, cursor } = from
  const floor = floorOf(conversation.state)
  if (floor && isAbove(floor, member.appVersion)) throw paused(member, floor)

  for (let more = true; more; ) {
    const page = await core.network.fetchMessages(conversation.id, cursor)
    for (const item of page.items) {
      cursor = item.cursor
      if (!readHeader(item.data)?.isCommit) continue
      const read = await receive(conversation, { data: item.data, sequence: sequenceOf(cursor) }, around)
      if (read.kind === 'paused') throw paused(member, read.version)
      if (read.kind === 'removed' || read.kind === 'forked') throw outside(member)
      conversation = read.conversation
    }
    more = page.more
  }
  return { conversation, cursor }
}

function outside({ label }: DemoMember): ReeveError {
  return new ReeveError('NOT_FOUND', `${label} is not in this group. Add them, or choose another member.`)
}

function paused({ label, appVersion }: DemoMember, floor: string): ReeveError {
  return new ReeveError(
    'GROUP_PAUSED',
    `${label} runs version ${appVersion} and this group needs ${floor}, so their app has paused it.`,
  )
}
