import { isDeletable } from '@reeve/engine'
import type { Core } from '../core.ts'
import { DAY_MS } from '../durations.ts'
import type { PendingDeletion } from '../gen/prisma/client.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

const AWAITS_TARGET_MS = 30 * DAY_MS

/**
 * XMTP's rule: a message is deleted by its sender, or by whoever is a super admin when the delete is read, and only
 * from within its own MLS group. A delete that comes before its target waits for it.
 */
export async function honourDeletes(write: LaneWrite, messages: readonly ReadMessage[]): Promise<void> {
  const { tx, group } = write
  const early = await tx.$queryRaw<PendingDeletion[]>`
    SELECT * FROM "PendingDeletion"
    WHERE "groupId" = ${group.id} AND "messageId" = ANY(${messages.map(({ messageId }) => messageId)}::text[])
    ORDER BY "deletedAt"`
  const read = messages.flatMap(({ content, sender, state, sentAt }): PendingDeletion[] =>
    content.kind === 'delete' && content.reference
      ? [
          {
            groupId: group.id,
            messageId: content.reference,
            deletedBy: sender,
            bySuperAdmin: state.superAdmins.has(sender),
            deletedAt: sentAt,
          },
        ]
      : [],
  )
  if (early.length + read.length === 0) return

  const found = await applyDeletions(write, [...early, ...read])
  const waiting = read.filter(({ messageId }) => !found.has(messageId))
  if (waiting.length > 0) await tx.pendingDeletion.createMany({ data: waiting, skipDuplicates: true })
}

/** The first valid delete of a message stands. Returns the ids that name a stored message. */
async function applyDeletions({ tx, group }: LaneWrite, deletions: PendingDeletion[]): Promise<Set<string>> {
  const byTarget = Map.groupBy(deletions, ({ messageId }) => messageId)
  const targets = await tx.message.findMany({
    where: { groupId: group.id, messageId: { in: [...byTarget.keys()] } },
    select: { id: true, messageId: true, senderInboxId: true, contentType: true, deletedAt: true },
  })
  const valid = targets.flatMap(({ id, messageId, senderInboxId, contentType, deletedAt }) => {
    if (deletedAt || !isDeletable(contentType)) return []
    const deletion = byTarget.get(messageId)?.find((each) => each.bySuperAdmin || each.deletedBy === senderInboxId)
    return deletion ? [{ id: String(id), by: deletion.deletedBy, at: deletion.deletedAt }] : []
  })

  // What a sender takes back is gone. What a moderator removes stays as evidence until the retention ends.
  if (valid.length > 0) {
    await tx.$executeRaw`
      UPDATE "Message" m SET "deletedAt" = d.at, "deletedBy" = d.by,
        content = CASE WHEN d.by <> m."senderInboxId" THEN m.content END,
        "keepUntil" = CASE WHEN d.by <> m."senderInboxId" THEN m."keepUntil" END
      FROM jsonb_to_recordset(${JSON.stringify(valid)}::jsonb) AS d (id bigint, by text, at timestamptz)
      WHERE m.id = d.id`
  }
  return new Set(targets.map(({ messageId }) => messageId))
}

export async function forgetPendingDeletions({ db }: Core): Promise<void> {
  await db.pendingDeletion.deleteMany({ where: { deletedAt: { lt: new Date(Date.now() - AWAITS_TARGET_MS) } } })
}
