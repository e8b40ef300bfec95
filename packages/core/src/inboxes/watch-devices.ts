import type { InboxId } from '@reeve/engine'
import type { Core } from '../core.ts'
import { wakeLanes } from '../sync/due.ts'

/** Ten queries a round. A larger deployment takes more rounds to see everyone, not more of the network's budget. */
const INBOXES_PER_ROUND = 500

/** Looks for new and revoked devices among the members checked longest ago, and wakes the groups that lag. */
export async function checkMemberDevices(core: Core): Promise<void> {
  const due = await core.db.$queryRaw<{ id: InboxId }[]>`
    UPDATE "Inbox" SET "checkedAt" = now()
    WHERE id IN (
      SELECT id FROM "Inbox" i
      WHERE EXISTS (
        SELECT FROM "Member" m JOIN "Lane" l USING ("groupId") WHERE m."inboxId" = i.id AND l.status = 'ACTIVE')
      ORDER BY "checkedAt" LIMIT ${INBOXES_PER_ROUND}
      FOR UPDATE SKIP LOCKED)
    RETURNING id`
  if (due.length === 0) return

  const inboxIds = due.map(({ id }) => id)
  await core.directory.latest(inboxIds)

  const lagging = await core.db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT l.id
    FROM "Member" m
    JOIN "Inbox" i ON i.id = m."inboxId" AND i."sequenceId" > m."sequenceId"
    JOIN "Group" g ON g.id = m."groupId" AND g."dmId" IS NULL
    JOIN "Lane" l ON l.id = g."actingLaneId" AND l.status = 'ACTIVE'
    WHERE m."inboxId" = ANY(${inboxIds}::text[])`
  wakeLanes(core, lagging)
}
