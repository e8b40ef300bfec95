import type { Actor } from '../access/actor.ts'
import { groupLimitOf, may, maySomewhere } from '../access/permissions.ts'
import { Prisma } from '../gen/prisma/client.ts'

const { sql } = Prisma

/** A condition on a column of group ids: the actor's role reaches that group. */
export function withinLimit(actor: Actor, communityId: string, groupId: Prisma.Sql): Prisma.Sql {
  const limit = groupLimitOf(actor, communityId)
  return limit ? sql`${groupId} = ANY(${limit}::text[])` : sql`true`
}

/** One column of inbox ids, with repeats: all whom the actor could come across in one of the community's lists. */
export function acquaintancesOf(actor: Actor, communityId: string): Prisma.Sql {
  const ours = sql`"communityId" = ${communityId}`
  const inReach = withinLimit(actor, communityId, sql`"groupId"`)
  return union([
    sql`SELECT "inboxId" FROM "Bot" WHERE ${ours}`,
    maySomewhere(actor, 'community.read', communityId) &&
      sql`
        SELECT "inboxId" FROM "Member" JOIN "Group" ON id = "groupId"
        WHERE ${ours} AND ${inReach} AND "dmId" IS NULL AND standing <> 'UNTRUSTED'
        UNION ALL SELECT "inboxId" FROM "Sanction"
        WHERE ${ours} AND "inboxId" IS NOT NULL AND ("communityWide" OR ${inReach})
        UNION ALL SELECT "inboxId" FROM "RosterMember" JOIN "Roster" ON id = "rosterId" WHERE ${ours} AND adopted`,
    maySomewhere(actor, 'cases.work', communityId) &&
      sql`SELECT "subjectInboxId" FROM "Case" WHERE ${ours} AND ${inReach}`,
    may(actor, 'threads.use', communityId) &&
      sql`SELECT "peerInboxId" FROM "Thread" WHERE ${ours} AND NOT "signalsOnly"`,
    may(actor, 'members.manage', communityId) && sql`SELECT "inboxId" FROM "JoinRequest" WHERE ${ours}`,
    may(actor, 'community.read', communityId) &&
      !groupLimitOf(actor, communityId) &&
      sql`SELECT "inboxId" FROM "Nickname" WHERE ${ours}`,
  ])
}

/** Those too who have left no more than a trace, or whom a stranger lists. Too many to list, but quick to look up. */
export function anyoneSeenBy(actor: Actor, communityId: string): Prisma.Sql {
  const ours = sql`"communityId" = ${communityId}`
  const inReach = withinLimit(actor, communityId, sql`"groupId"`)
  return union([
    acquaintancesOf(actor, communityId),
    maySomewhere(actor, 'community.read', communityId) &&
      sql`
        SELECT "inboxId" FROM "Member" JOIN "Group" ON id = "groupId" WHERE ${ours} AND ${inReach}
        UNION ALL SELECT "inboxId" FROM "RosterMember" JOIN "Roster" ON id = "rosterId" WHERE ${ours}
        UNION ALL SELECT subject FROM "AuditEntry"
        WHERE ${ours} AND ${inReach} AND action IN ('member.added', 'member.removed')`,
  ])
}

function union(queries: (Prisma.Sql | false)[]): Prisma.Sql {
  return Prisma.join(
    queries.filter((query) => query !== false),
    ' UNION ALL ',
  )
}
