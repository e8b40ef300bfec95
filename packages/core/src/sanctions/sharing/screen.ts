import type { Transaction } from '../../database/connect.ts'
import { markDue } from '../../sync/due.ts'
import type { Wake } from '../../sync/jobs.ts'

/** Has each of the community's groups that holds someone on a followed list look for banned members. */
export async function screenGroups(tx: Transaction, communityId: string): Promise<Wake> {
  const lanes = await tx.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT g."actingLaneId" AS id
    FROM "Group" g JOIN "Member" m ON m."groupId" = g.id LEFT JOIN "Inbox" i ON i.id = m."inboxId"
    JOIN "Sanction" s ON s."inboxId" = m."inboxId" OR s.member = ANY(i.addresses)
    JOIN "BanFollow" f ON f."communityId" = g."communityId" AND f."sourceId" = s."communityId"
    WHERE g."communityId" = ${communityId} AND g."dmId" IS NULL AND s.kind = 'BAN' AND s."end" IS NULL`
  await markDue(tx, { id: { in: lanes.map(({ id }) => id) } })
  return lanes.map(({ id }) => ['lane', id])
}
