import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Page, PageRequest } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
import type { Prisma, Role, RosterMember } from '../gen/prisma/client.ts'
import type { Member } from '../members/list-members.ts'
import { describePeople } from '../members/people.ts'
import { holdersOf } from '../sanctions/in-force.ts'
import type { Roster } from './rosters.ts'

/** Admins first. */
export async function membersOfRosters(
  core: Core,
  actor: Actor,
  rosters: Roster[],
  request: PageRequest & { role?: Role | null | undefined; search?: string | null | undefined },
): Promise<Map<Roster, Page<Member>>> {
  for (const { communityId } of rosters) authorise(actor, 'community.read', communityId)
  const { db } = core
  const where: Prisma.RosterMemberWhereInput = {
    isAdmin: request.role ? request.role === 'ADMIN' : undefined,
    inboxId: request.role === 'SUPER_ADMIN' ? { in: [] } : await matching(core, request.search),
  }
  const beyond = (key: string): Prisma.RosterMemberWhereInput[] => {
    const inboxId = { gt: key.slice(1) }
    return key.startsWith('0') ? [{ isAdmin: true, inboxId }, { isAdmin: false }] : [{ isAdmin: false, inboxId }]
  }
  return readPages(rosters, request, {
    key: /^[01][0-9a-f]{64}$/,
    async rows(after, take) {
      const orderBy: Prisma.RosterMemberOrderByWithRelationInput[] = [{ isAdmin: 'desc' }, { inboxId: 'asc' }]
      const members = { where: { ...where, OR: after ? beyond(after) : undefined }, orderBy, take }
      const found = await db.roster.findMany({
        where: { id: idsOf(rosters) },
        select: { id: true, communityId: true, members },
      })
      const described: { id: string; members: Member[] }[] = []
      for (const [communityId, own] of Map.groupBy(found, (roster) => roster.communityId)) {
        const inboxIds = new Set(own.flatMap((roster) => roster.members.map(({ inboxId }) => inboxId)))
        const person = await describePeople(core, communityId, [...inboxIds])
        const toMember = ({ inboxId, isAdmin, joinedAt }: RosterMember): Member => {
          return { ...person(inboxId), role: isAdmin ? 'ADMIN' : 'MEMBER', devices: 0, joinedAt }
        }
        described.push(...own.map((roster) => ({ id: roster.id, members: roster.members.map(toMember) })))
      }
      return rowsByParent(described, (roster) => roster.members)
    },
    keyOf: ({ role, inboxId }: Member) => `${role === 'ADMIN' ? 0 : 1}${inboxId}`,
    async counts() {
      const tallies = await db.rosterMember.groupBy({
        by: 'rosterId',
        where: { ...where, rosterId: idsOf(rosters) },
        _count: true,
      })
      return countsByParent(tallies, 'rosterId')
    },
    toNode: (member) => member,
  })
}

/** The start of an inbox id, or a whole address that this deployment has seen. */
async function matching({ db }: Core, search: string | null | undefined): Promise<Prisma.StringFilter | undefined> {
  const wanted = textColumn(search ?? '')
    .trim()
    .toLowerCase()
  if (wanted === '') return undefined
  if (/^[0-9a-f]+$/.test(wanted)) return { startsWith: wanted }
  return { in: await holdersOf(db, wanted) }
}
