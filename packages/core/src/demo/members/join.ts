import { type ConversationId, createDm, type InboxId, openWelcome, prepareCommit, receive } from '@reeve/engine'
import { type Cursor, cursorAt, START, sequenceOf } from '@reeve/network'
import type { Core } from '../../core.ts'
import { ReeveError } from '../../errors.ts'
import { enterConversation } from './conversations.ts'
import type { Device } from './device.ts'

/** Takes up only what the community knows, so that strangers cannot fill the table. */
export async function readWelcomes(core: Core, { member, around, keyPackageSecret }: Device): Promise<void> {
  const { inboxId, communityId } = member
  let cursor = member.welcomeCursor as Cursor
  for (let more = true; more; ) {
    const page = await core.network.fetchWelcomes(around.installation.installationId, cursor)
    for (const item of page.items) {
      cursor = item.cursor
      const joined = item.welcome && (await openWelcome(item.welcome, keyPackageSecret, around))
      if (!joined || 'refusal' in joined) continue
      const { conversation, sequence } = joined
      if (await core.db.group.count({ where: { communityId, conversationId: conversation.id } })) {
        await enterConversation(core, inboxId, { conversation, cursor: cursorAt(sequence) })
      }
    }
    more = page.more
  }
  if (cursor !== member.welcomeCursor) {
    await core.db.demoMember.updateMany({ where: { inboxId }, data: { welcomeCursor: cursor } })
  }
}

/** The DM that the member has with a bot, or else a new one. */
export async function dmWith(core: Core, device: Device, peer: InboxId): Promise<string> {
  const known = await core.db.demoConversation.findFirst({
    where: { inboxId: device.member.inboxId, peerInboxId: peer },
    orderBy: { writtenAt: 'desc' },
    select: { conversationId: true },
  })
  return known?.conversationId ?? startDm(core, device, peer)
}

/** It is stored last. A try that is cut short is abandoned with its keys, and the next one has new keys. */
async function startDm(core: Core, { member, around }: Device, peer: InboxId): Promise<ConversationId> {
  const prepared = await prepareCommit(await createDm({ ...around, peer }), { add: [peer] }, around)
  if (prepared.kind === 'refused') throw ReeveError.from(prepared.refusal)
  if (prepared.kind === 'nothing') throw new ReeveError('NOT_REGISTERED', 'The bot cannot be reached yet.')
  const { id } = prepared.conversation

  await core.network.publishMessages([prepared.message])
  const [echo] = (await core.network.fetchMessages(id, START)).items
  const merged =
    echo && (await receive(prepared.conversation, { data: echo.data, sequence: sequenceOf(echo.cursor) }, around))
  if (!echo || merged?.kind !== 'commit') throw new Error('The relay does not show the first commit of a new DM.')
  await core.network.publishWelcomes(merged.welcomes)
  await enterConversation(core, member.inboxId, { conversation: merged.conversation, cursor: echo.cursor })
  return id
}
