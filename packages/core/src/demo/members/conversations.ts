import { type Conversation, packConversation, unpackConversation } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import type { Core } from '../../core.ts'
import type { DemoConversation, DemoMember } from '../../gen/prisma/client.ts'
import { skipDoubtfulKeys } from '../../restores/skip-keys.ts'
import { places } from '../../vault/places.ts'

/** A conversation as one device holds it, and how far that has read. */
export interface Held {
  conversation: Conversation
  cursor: Cursor
}

type Columns = Pick<DemoConversation, 'state' | 'epoch' | 'cursor' | 'writtenAt'>

export async function loadConversation(
  { db, vault }: Core,
  { inboxId, communityId }: DemoMember,
  conversationId: string,
): Promise<(Held & { version: number }) | undefined> {
  const row = await db.demoConversation.findUnique({ where: { inboxId_conversationId: { inboxId, conversationId } } })
  if (!row) return undefined
  const stored = unpackConversation(vault.open(row.state, places.demoConversation(inboxId, conversationId)))
  const restored = await db.installation.count({ where: { bot: { communityId }, restoredAt: { gt: row.writtenAt } } })
  const conversation = restored ? skipDoubtfulKeys(stored) : stored
  return conversation && { conversation, cursor: row.cursor as Cursor, version: row.version }
}

/** False if another process has written since `version` was read. Then nothing sealed from it may be sent. */
export async function storeConversation(core: Core, inboxId: string, held: Held, version: number): Promise<boolean> {
  const { count } = await core.db.demoConversation.updateMany({
    where: { inboxId, conversationId: held.conversation.id, version },
    data: { ...columnsOf(core, inboxId, held), version: version + 1 },
  })
  return count === 1
}

/** It replaces only an earlier epoch: going back to one that the device has been in would use its keys again. */
export async function enterConversation(core: Core, inboxId: string, held: Held): Promise<void> {
  const { id: conversationId, epoch, state } = held.conversation
  const columns = columnsOf(core, inboxId, held)
  const peerInboxId = state.dmPair?.find((side) => side !== inboxId)
  await core.db.demoConversation.createMany({
    data: { inboxId, conversationId, peerInboxId, ...columns },
    skipDuplicates: true,
  })
  await core.db.demoConversation.updateMany({
    where: { inboxId, conversationId, epoch: { lt: epoch } },
    data: { ...columns, version: { increment: 1 } },
  })
}

function columnsOf({ vault }: Core, inboxId: string, { conversation, cursor }: Held): Columns {
  const state = vault.seal(packConversation(conversation), places.demoConversation(inboxId, conversation.id))
  return { state, epoch: conversation.epoch, cursor, writtenAt: new Date() }
}
