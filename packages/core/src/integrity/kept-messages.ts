import { fingerprintOf, INTEGRITY_LIMITS } from '@reeve/engine'
import type { ReadMessage } from '../messages/store-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

/** The rows stay locked against expiry, so that the transaction can refer to them. */
export async function rowIdsOf(
  { tx, group }: LaneWrite,
  messages: readonly ReadMessage[],
): Promise<Map<ReadMessage, bigint>> {
  const rows = await tx.$queryRaw<{ id: bigint; key: string }[]>`
    SELECT id, "messageId" || "senderInboxId" AS key FROM "Message"
    WHERE "groupId" = ${group.id} AND "messageId" = ANY(${messages.map(({ messageId }) => messageId)}::text[]) FOR KEY SHARE`
  const ids = new Map(rows.map(({ key, id }) => [key, id]))
  return new Map(
    messages.flatMap((message) => {
      const id = ids.get(message.messageId + message.sender)
      return id ? [[message, id]] : []
    }),
  )
}

/** Only beside a text that is itself kept. The bot has used up their keys, so it cannot read these again. */
export async function keepCiphertexts({ tx, lane, group }: LaneWrite, messages: readonly ReadMessage[]): Promise<void> {
  const kept = messages.filter(({ ciphertext }) => ciphertext.length <= INTEGRITY_LIMITS.forwardBytes)
  if (kept.length === 0 || lane.community.retentionDays === 0) return
  await tx.$executeRaw`
    INSERT INTO "Ciphertext" ("messageRowId", hash, data)
    SELECT m.id, c.hash, c.data
    FROM unnest(
      ${kept.map(({ messageId }) => messageId)}::text[], ${kept.map(({ sender }) => sender)}::text[],
      ${kept.map(({ ciphertext }) => fingerprintOf(ciphertext))}::text[], ${kept.map(({ ciphertext }) => ciphertext)}::bytea[]
    ) AS c ("messageId", "senderInboxId", hash, data)
    JOIN "Message" m USING ("messageId", "senderInboxId")
    WHERE m."groupId" = ${group.id} AND m.content IS NOT NULL AND m."deletedAt" IS NULL
    FOR SHARE OF m
    ON CONFLICT DO NOTHING`
}
