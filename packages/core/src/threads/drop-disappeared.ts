import type { Core } from '../core.ts'
import { SIGNALS } from '../messages/list-messages.ts'

/**
 * Deletes the messages that have disappeared, and takes them off their threads' unread counts. The unread ones are the
 * last that the peer wrote, and the statement still sees the rows that it deletes.
 */
export async function dropDisappeared({ db }: Core, now: Date): Promise<void> {
  await db.$executeRaw`
    WITH gone AS (DELETE FROM "Message" WHERE "disappearsAt" <= ${now} RETURNING id, "groupId", kind),
    dms AS (
      SELECT g."communityId", g."dmId", array_agg(gone.id) AS ids FROM gone JOIN "Group" g ON g.id = gone."groupId"
      WHERE g."dmId" IS NOT NULL AND gone.kind <> ALL(${SIGNALS}::text[]) GROUP BY 1, 2)
    UPDATE "Thread" t SET unread = t.unread - (
      SELECT count(*) FROM (
        SELECT m.id FROM "Group" g JOIN "Message" m ON m."groupId" = g.id
        WHERE (g."communityId", g."dmId") = (t."communityId", t."dmId")
          AND m."senderInboxId" = t."peerInboxId" AND m.kind <> ALL(${SIGNALS}::text[])
        ORDER BY m.id DESC LIMIT t.unread
      ) AS latest WHERE latest.id = ANY(dms.ids))
    FROM dms WHERE (t."communityId", t."dmId") = (dms."communityId", dms."dmId") AND t.unread > 0`
}
