import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'

/** How far the bot has come with a sanction. */
export interface SanctionProgress {
  deletedMessages: number
  /** How many groups the member was removed from. */
  removals: number
  /** Deletions and removals that are under way. */
  pending: number
  /** Why a part of it could not be done. */
  problems: string[]
}

export const UNTOUCHED: SanctionProgress = { deletedMessages: 0, removals: 0, pending: 0, problems: [] }

/** For sanctions that the actor has been shown. What followers of a ban did about it is theirs. */
export async function progressOfSanctions(
  { db }: Core,
  _actor: Actor,
  ids: string[],
): Promise<Map<string, SanctionProgress>> {
  const rows = await db.$queryRaw<(SanctionProgress & { id: string })[]>`
    SELECT id, count(*) FILTER (WHERE deleted)::int AS "deletedMessages",
      count(*) FILTER (WHERE removed)::int AS removals,
      count(*) FILTER (WHERE pending)::int AS pending,
      coalesce((array_agg(DISTINCT problem) FILTER (WHERE problem IS NOT NULL))[1:5], '{}') AS problems
    FROM (
      SELECT "sanctionId" AS id, status = 'DONE' AS deleted, false AS removed,
        status IN ('QUEUED', 'SENDING') AS pending, problem
      FROM "Deletion" WHERE "sanctionId" = ANY(${ids}::text[])
      UNION ALL
      SELECT s.id, false, r."removedAt" IS NOT NULL, o."finishedAt" IS NULL AND x."errorCode" IS NULL,
        CASE WHEN coalesce(x."errorCode", o."errorCode") <> 'SANCTION_ENDED' AND EXISTS (
          SELECT FROM "Member" m WHERE m."groupId" = r."groupId" AND m."inboxId" = r."inboxId"
        ) THEN coalesce(x."errorMessage", o."errorMessage") END
      FROM "Removal" r JOIN "Sanction" s ON s.id = r."sanctionId"
      JOIN "Operation" o ON o.id = r."operationId" AND o."communityId" = s."communityId"
      JOIN "OperationResult" x ON x."operationId" = o.id AND x."inboxId" = r."inboxId"
      WHERE s.id = ANY(${ids}::text[])
    ) parts GROUP BY id`
  return new Map(rows.map(({ id, ...progress }) => [id, progress]))
}
