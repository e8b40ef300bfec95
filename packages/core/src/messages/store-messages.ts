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

export interface StoredMessage extends ReadMessage {
  rowId: bigint
}

/** Members choose how long a message lasts, and may choose more than a date can hold. */
const LONGEST_MS = 36_500 * DAY_MS

/** Returns those that are new to the group. Each is acted on once, however many of its bots read it. */
export async function storeMessages(write: LaneWrite, messages: ReadMessage[]): Promise<StoredMessage[]> {
  if (messages.length === 0) return []
  const { core, tx, lane, group } = write
  const keptMs = lane.community.retentionDays * DAY_MS
  const now = Date.now()

  const rows = messages.map(({ messageId, sender, cursor, sentAt, bytes, content, disappearsAfterMs, recovered }) => {
    const keepUntil = new Date(sentAt.getTime() + keptMs)
    const kept = content.kind !== 'signal' && keptMs > 0 && keepUntil.getTime() > now
    return {
      ...{ messageId, sender, cursor, sentAt, recovered: recovered ?? false, kind: content.kind },
      type: textColumn(content.type.slice(0, 200)),
      sealed: kept
        ? Buffer.from(core.vault.seal(bytes, places.message(group.id, messageId)).buffer).toString('base64')
        : null,
      keepUntil: kept ? keepUntil : null,
      disappearsAt: disappearsAfterMs === undefined ? null : new Date(now + Math.min(disappearsAfterMs, LONGEST_MS)),
    }
  })
  // One parameter, since binding a page's columns takes Prisma longer than decrypting it.
  const inserted = await tx.$queryRaw<{ id: bigint; cursor: string }[]>`
    INSERT INTO "Message" ("groupId", "messageId", "senderInboxId", cursor, "sentAt", recovered, kind, "contentType",
      content, "keepUntil", "disappearsAt")
    SELECT ${group.id}, "messageId", sender, cursor, "sentAt", recovered, kind, type, decode(sealed, 'base64'),
      "keepUntil", "disappearsAt"
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS m ("messageId" text, sender text, cursor text,
      "sentAt" timestamptz, recovered boolean, kind text, type text, sealed text, "keepUntil" timestamptz,
      "disappearsAt" timestamptz)
    ON CONFLICT DO NOTHING RETURNING id, cursor`

  const rowIds = new Map(inserted.map(({ id, cursor }) => [cursor, id]))
  return messages.flatMap((message) => {
    const rowId = rowIds.get(message.cursor)
    return rowId ? { ...message, rowId } : []
  })
}
