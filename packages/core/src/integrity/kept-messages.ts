import { fingerprintOf, INTEGRITY_LIMITS } from '@reeve/engine'
import type { ReadMessage, StoredMessage } from '../messages/store-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

/**
 * Those that were stored before are looked up, and stay locked against expiry so that the transaction can refer to
 * them.
 */
export async function withRows(
  { tx, group }: LaneWrite,
  messages: readonly ReadMessage[],
  fresh: readonly StoredMessage[],
): Promise<(ReadMessage & { rowId: bigint | undefined })[]> {
  const ids = new Map(fresh.map(({ messageId, sender, rowId }) => [messageId + sender, rowId]))
  const repeats = messages.filter(({ messageId, sender }) => !ids.has(messageId + sender))
  if (repeats.length > 0) {
    const rows = await tx.$queryRaw<{ id: bigint; key: string }[]>`
      SELECT id, "messageId" || "senderInboxId" AS key FROM "Message"
      WHERE "groupId" = ${group.id} AND "messageId" = ANY(${repeats.map(({ messageId }) => messageId)}::text[])
      FOR KEY SHARE`
    for (const { key, id } of rows) ids.set(key, id)
  }
  return messages.map((message) => ({ ...message, rowId: ids.get(message.messageId + message.sender) }))
}

/** Only beside a text that is itself kept. The bot has used up their keys, so it cannot read these again. */
export async function keepCiphertexts(
  { tx, lane }: LaneWrite,
  messages: readonly { rowId: bigint | undefined; ciphertext: Uint8Array }[],
): Promise<void> {
  const kept = messages.filter(({ rowId, ciphertext }) => rowId && ciphertext.length <= INTEGRITY_LIMITS.forwardBytes)
  if (kept.length === 0 || lane.community.retentionDays === 0) return
  await tx.$executeRaw`
    INSERT INTO "Ciphertext" ("messageRowId", hash, data)
    SELECT * FROM unnest(${kept.map(({ rowId }) => String(rowId))}::bigint[],
      ${kept.map(({ ciphertext }) => fingerprintOf(ciphertext))}::text[],
      ${kept.map(({ ciphertext }) => ciphertext)}::bytea[]
    ) AS c (id, hash, data)
    WHERE (SELECT content IS NOT NULL AND "deletedAt" IS NULL FROM "Message" WHERE id = c.id FOR SHARE)
    ON CONFLICT DO NOTHING`
}
