import type { Actor } from '../../access/actor.ts'
import { authoriseList } from '../../access/permissions.ts'
import type { Core } from '../../core.ts'
import { ID_KEY, type Page, type PageRequest, readPage } from '../../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../../database/paging-each.ts'
import { found } from '../../errors.ts'
import type { RosterAttachment } from '../../gen/prisma/client.ts'
import { findGroup } from '../../groups/groups.ts'
import { findRoster, type Roster } from '../rosters.ts'
import { compare } from './compare.ts'
import { type Difference, differencesOf } from './differences.ts'

export type { RosterAttachment }

export function attachmentsOfRosters(
  { db }: Core,
  actor: Actor,
  rosters: Roster[],
  request: PageRequest,
): Promise<Map<Roster, Page<RosterAttachment>>> {
  const OR = rosters.map(({ id: rosterId, communityId }) => {
    const limit = authoriseList(actor, 'community.read', communityId)
    return { rosterId, groupId: limit && { in: [...limit] } }
  })
  return readPages(rosters, request, {
    key: ID_KEY,
    async rows(gt, take) {
      const attachments = { where: { OR, groupId: { gt } }, orderBy: { groupId: 'asc' }, take } as const
      const found = await db.roster.findMany({ where: { id: idsOf(rosters) }, select: { id: true, attachments } })
      return rowsByParent(found, (roster) => roster.attachments)
    },
    keyOf: ({ groupId }: RosterAttachment) => groupId,
    async counts() {
      const tallies = await db.rosterAttachment.groupBy({ by: 'rosterId', where: { OR }, _count: true })
      return countsByParent(tallies, 'rosterId')
    },
    toNode: (row) => row,
  })
}

/** For groups that the actor has been shown. */
export async function rosterAttachmentsOf(
  { db }: Core,
  _: Actor,
  groupIds: string[],
): Promise<Map<string, RosterAttachment>> {
  const rows = await db.rosterAttachment.findMany({ where: { groupId: { in: groupIds } } })
  return new Map(rows.map((row) => [row.groupId, row]))
}

/** How a group differs from a roster, whether it follows it or not. */
export async function rosterDifferences(
  core: Core,
  actor: Actor,
  rosterId: string,
  groupId: string,
): Promise<Difference[]> {
  const roster = found(await findRoster(core, actor, rosterId), 'roster')
  const group = await findGroup(core, actor, groupId)
  return differencesOf(
    await compare(core.db, roster, found(group?.communityId === roster.communityId ? group : undefined, 'group')),
  )
}

export function pageOfDifferences(
  differences: Difference[],
  request: PageRequest & { change?: Difference['change'] | null | undefined; mendable?: boolean | null | undefined },
): Promise<Page<Difference>> {
  const keyOf = ({ change, inboxId }: Difference): string => `${change === 'REMOVE' ? 0 : 1}${inboxId}`
  const rows = differences.filter(
    ({ change, obstacle }) => change === (request.change ?? change) && !obstacle === (request.mendable ?? !obstacle),
  )
  return readPage(request, {
    key: /^[0-9a-f]{65}$/,
    rows: async (after, take) => rows.filter((row) => keyOf(row) > (after ?? '')).slice(0, take),
    keyOf,
    count: async () => rows.length,
    toNode: (row) => row,
  })
}
