import type { Transaction } from '../database/connect.ts'

/** Those whom nothing automatic touches in a group: its admins and super admins, and the community's bots. */
export async function exemptAmong(
  tx: Transaction,
  communityId: string,
  groupId: string | null | undefined,
  inboxIds: Iterable<string>,
): Promise<Set<string>> {
  const ids = [...new Set(inboxIds)]
  if (ids.length === 0) return new Set()
  const rows = await tx.$queryRaw<{ inboxId: string }[]>`
    SELECT "inboxId" FROM "Bot" WHERE "communityId" = ${communityId} AND "inboxId" = ANY(${ids}::text[])
    UNION
    SELECT "inboxId" FROM "Member"
    WHERE "groupId" = ${groupId ?? ''} AND role <> 'MEMBER' AND "inboxId" = ANY(${ids}::text[])`
  return new Set(rows.map(({ inboxId }) => inboxId))
}
