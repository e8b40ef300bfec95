import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import type { Page, PageRequest } from '../database/paging.ts'
import { countsByParent, idsOf, readPages } from '../database/paging-each.ts'
import type { AuditEntry } from '../gen/prisma/client.ts'
import type { StoredFailure } from '../operations/operations.ts'

export const REFUSED = 'Tried a change that the group refused. '

export interface RefusedCommit {
  at: Date
  actorInboxId: string
  reason: StoredFailure
}

type GroupRef = { id: string; communityId: string }

const ACTION = 'change.refused'

/** Members' apps drop such a commit without a word. The audit log has the judge's reason. */
export function refusedCommitsOfEach(
  { db }: Core,
  actor: Actor,
  groups: GroupRef[],
  page: PageRequest,
): Promise<Map<GroupRef, Page<RefusedCommit>>> {
  for (const { communityId } of groups) authorise(actor, 'community.read', communityId)
  const groupId = idsOf(groups)
  return readPages(groups, page, {
    key: /^\d{1,9}$/,
    async rows(after, take) {
      const entries = await db.$queryRaw<AuditEntry[]>`
        SELECT entry.* FROM unnest(${groupId.in}::text[]) AS wanted(id), LATERAL (
          SELECT * FROM "AuditEntry"
          WHERE "groupId" = wanted.id AND action = ${ACTION} AND sequence < ${after ? Number(after) : 2 ** 31 - 1}
          ORDER BY sequence DESC LIMIT ${take}) AS entry
        ORDER BY entry.sequence DESC`
      const byGroup = Map.groupBy(entries, (entry) => entry.groupId)
      return ({ id }) => byGroup.get(id) ?? []
    },
    keyOf: ({ sequence }: AuditEntry) => String(sequence),
    async counts() {
      const tallies = await db.auditEntry.groupBy({ by: 'groupId', where: { groupId, action: ACTION }, _count: true })
      return countsByParent(tallies, 'groupId')
    },
    toNode: ({ at, actorId, subject, summary }) => ({
      at,
      actorInboxId: actorId,
      reason: { code: subject ?? '', message: summary.slice(REFUSED.length) },
    }),
  })
}
