import type { Content, GroupState, InboxId, InstallationId, MessageId } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import { textColumn } from '../database/columns.ts'
import { DAY_MS } from '../durations.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { places } from '../vault/places.ts'

export interface ReadMessage {
  messageId: MessageId
  sender: InboxId
  senderInstallation: InstallationId
  cursor: Cursor
  sentAt: Date
  epoch: bigint
  ciphertext: Uint8Array
  /** It came from a peer, not from the network. */
  recovered?: boolean
  bytes: Uint8Array
  content: Content
  disappearsAfterMs: number | undefined
  /** The group's minimum version when it was written, if that is known. */
  floor: string | undefined
  /** The group as it was when the message was read, whatever the rest of its page changes. */
  state: GroupState
}

/** Members choose how long a message lasts, and may choose more than a date can hold. */
const LONGEST_MS = 36_500 * DAY_MS

/** Returns those that are new to the group. Each is acted on once, however many of its bots read it. */
export async function storeMessages(write: LaneWrite, messages: ReadMessage[]): Promise<Set<ReadMessage>> {
  if (messages.length === 0) return new Set()
  const { core, tx, lane, group } = write
  const keptMs = lane.community.retentionDays * DAY_MS
  const now = Date.now()

  const inserted = await tx.message.createManyAndReturn({
    data: messages.map(({ messageId, sender, cursor, sentAt, bytes, content, disappearsAfterMs, recovered }) => {
      const keepUntil = new Date(sentAt.getTime() + keptMs)
      const kept = content.kind !== 'signal' && keptMs > 0 && keepUntil.getTime() > now
      return {
        groupId: group.id,
        messageId,
        senderInboxId: sender,
        cursor,
        sentAt,
        recovered,
        kind: content.kind,
        contentType: textColumn(content.type.slice(0, 200)),
        content: kept ? core.vault.seal(bytes, places.message(group.id, messageId)) : null,
        keepUntil: kept ? keepUntil : null,
        disappearsAt: disappearsAfterMs === undefined ? null : new Date(now + Math.min(disappearsAfterMs, LONGEST_MS)),
      }
    }),
    skipDuplicates: true,
    select: { cursor: true },
  })

  const fresh = new Set(inserted.map(({ cursor }) => cursor))
  return new Set(messages.filter(({ cursor }) => fresh.has(cursor)))
}
