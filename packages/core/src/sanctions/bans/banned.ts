import type { InboxId } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import { Prisma, type Sanction } from '../../gen/prisma/client.ts'

/** A ban that covers an inbox, by its id or by one of its addresses. */
export interface Cover extends Sanction {
  covered: InboxId
}

/**
 * The community's own bans, and the community-wide ones of the lists that it follows. Those spare its exceptions and
 * its bots, and are never passed on to its own followers. `inboxes` is a query for one column of inbox ids.
 */
function coversOf(
  tx: Transaction,
  communityId: string,
  groupId: string | undefined,
  inboxes: Prisma.Sql,
): Promise<Cover[]> {
  return tx.$queryRaw<Cover[]>`
    SELECT DISTINCT ON (c.id) c.id AS covered, s.*
    FROM (${inboxes}) AS c (id)
    LEFT JOIN "Inbox" i ON i.id = c.id
    JOIN "Sanction" s ON s."inboxId" = c.id OR s.member = ANY(i.addresses)
    WHERE s.kind = 'BAN' AND s."end" IS NULL AND (s."expiresAt" IS NULL OR s."expiresAt" > now())
      AND NOT EXISTS (SELECT FROM "Bot" b WHERE b."communityId" = ${communityId} AND b."inboxId" = c.id)
      AND CASE WHEN s."communityId" = ${communityId} THEN s."communityWide" OR s."groupId" = ${groupId ?? ''}
        ELSE s."communityWide"
          AND EXISTS (
            SELECT FROM "BanFollow" f WHERE f."communityId" = ${communityId} AND f."sourceId" = s."communityId")
          AND NOT EXISTS (
            SELECT FROM "BanException" e
            WHERE e."communityId" = ${communityId} AND (e."inboxId" = c.id OR e.member = ANY(i.addresses)))
        END
    ORDER BY c.id, s."communityId" = ${communityId} DESC, s."mayDemote" DESC`
}

export function bannedMembersOf(tx: Transaction, communityId: string, groupId: string): Promise<Cover[]> {
  return coversOf(tx, communityId, groupId, Prisma.sql`SELECT "inboxId" FROM "Member" WHERE "groupId" = ${groupId}`)
}

/** With a group, the bans that hold only there count too. */
export async function bannedAmong(
  tx: Transaction,
  communityId: string,
  inboxIds: Iterable<string>,
  groupId?: string,
): Promise<Set<string>> {
  const covers = await coversOf(tx, communityId, groupId, Prisma.sql`SELECT unnest(${[...inboxIds]}::text[])`)
  return new Set(covers.map(({ covered }) => covered))
}

export async function isBanned(
  tx: Transaction,
  communityId: string,
  inboxId: string,
  groupId?: string,
): Promise<boolean> {
  return (await bannedAmong(tx, communityId, [inboxId], groupId)).size > 0
}
