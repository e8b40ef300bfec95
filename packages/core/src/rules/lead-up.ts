import { Prisma } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import type { LiveRule } from './live-rules.ts'
import { UNCOUNTED } from './recall.ts'

interface Counted {
  groupId: string
  messageId: string
  senderInboxId: string
}

/** The offenders' own messages that a rule counted on the way to these matches, where it is to delete them too. */
export async function leadUpTo(
  { tx, group }: LaneWrite,
  { check: { counts, deletesEarlier }, mode, actions, groupIds }: LiveRule,
  matches: { member: string; messageId?: string }[],
): Promise<Counted[]> {
  if (!counts || !deletesEarlier || mode !== 'ENFORCE' || !actions.includes('DELETE')) return []
  const within = Prisma.sql`make_interval(secs => ${counts.withinMs / 1000})`
  const burst = Prisma.sql`
    JOIN "Message" m ON m."groupId" = hit."groupId" AND m."senderInboxId" = hit."senderInboxId"
      AND m."sentAt" <= hit."sentAt" AND m.kind <> ALL(${UNCOUNTED}::text[])`
  // What happens in a stranger's group deletes nothing elsewhere.
  const copies = Prisma.sql`
    JOIN "MessageDigest" own ON own."messageRowId" = hit.id
    JOIN "MessageDigest" copy ON copy.digest = own.digest
    JOIN "Message" m ON m.id = copy."messageRowId" AND m."senderInboxId" = hit."senderInboxId"
      AND (${groupIds.length === 0} OR m."groupId" = ANY(${groupIds}::text[]))
      AND (m."groupId" = ${group.id} OR (SELECT standing FROM "Group" WHERE id = ${group.id}) = 'CONFIRMED')`

  return tx.$queryRaw<Counted[]>`
    SELECT DISTINCT m."groupId", m."messageId", m."senderInboxId"
    FROM "Message" hit ${counts.what === 'copies' ? copies : burst}
    WHERE hit."groupId" = ${group.id} AND (hit."messageId", hit."senderInboxId") IN (
        SELECT * FROM unnest(${matches.map(({ messageId = '' }) => messageId)}::text[],
          ${matches.map(({ member }) => member)}::text[]))
      AND m."sentAt" > hit."sentAt" - ${within} AND m."deletedAt" IS NULL
      AND NOT EXISTS (SELECT FROM "Deletion" d WHERE d."targetId" = m.id)`
}
