import type { Actor } from '../../access/actor.ts'
import { authorise } from '../../access/permissions.ts'
import type { Core } from '../../core.ts'
import { inForce } from '../in-force.ts'
import { offerOf } from './follows.ts'

interface Listed {
  inboxId: string
  reason: string
  /** The names of the groups that they would be removed from. */
  leaves: string[]
  /** Of those where they would stay, as an admin, a bot or an exception. */
  stays: string[]
}

export interface BanListPreview {
  name: string
  bans: number
  /** The community's members who are on the list. */
  members: Listed[]
}

export async function previewBanList(
  { db }: Core,
  actor: Actor,
  communityId: string,
  code: string,
): Promise<BanListPreview> {
  authorise(actor, 'lists.manage', communityId)
  const { sourceId, name } = await offerOf(db, communityId, { code })
  const bans = await db.sanction.count({
    where: { communityId: sourceId, kind: 'BAN', communityWide: true, ...inForce() },
  })
  const members = await db.$queryRaw<Listed[]>`
    SELECT "inboxId", min(reason) AS reason,
      coalesce(array_agg(name ORDER BY name) FILTER (WHERE NOT spared), '{}') AS leaves,
      coalesce(array_agg(name ORDER BY name) FILTER (WHERE spared), '{}') AS stays
    FROM (
      SELECT DISTINCT ON (m."inboxId", g.id) m."inboxId", g.name, s.reason, m.role <> 'MEMBER'
        OR EXISTS (SELECT FROM "Bot" b WHERE b."communityId" = g."communityId" AND b."inboxId" = m."inboxId")
        OR EXISTS (
          SELECT FROM "BanException" e
          WHERE e."communityId" = g."communityId" AND (e."inboxId" = m."inboxId" OR e.member = ANY(i.addresses))
        ) AS spared
      FROM "Group" g JOIN "Lane" l ON l.id = g."actingLaneId" AND l.status IN ('ACTIVE', 'PAUSED', 'FORKED')
      JOIN "Member" m ON m."groupId" = g.id LEFT JOIN "Inbox" i ON i.id = m."inboxId"
      JOIN "Sanction" s ON s."inboxId" = m."inboxId" OR s.member = ANY(i.addresses)
      WHERE g."communityId" = ${communityId} AND g."dmId" IS NULL AND s."communityId" = ${sourceId} AND s.kind = 'BAN'
        AND s."communityWide" AND s."end" IS NULL AND (s."expiresAt" IS NULL OR s."expiresAt" > now())
    ) seats GROUP BY "inboxId" ORDER BY "inboxId"`
  return { name, bans, members }
}
