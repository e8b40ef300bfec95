import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { Member as MemberRow, Role } from '../gen/prisma/client.ts'
import { describePeople, type Person } from './people.ts'
import { ROLE_ORDER } from './roles.ts'

export interface Member extends Person, Pick<MemberRow, 'role' | 'devices' | 'joinedAt'> {}

interface GroupRef {
  id: string
  communityId: string
}

export async function membersOfEach(core: Core, actor: Actor, groups: GroupRef[]): Promise<Map<GroupRef, Member[]>> {
  const members = new Map<GroupRef, Member[]>()
  for (const [communityId, own] of Map.groupBy(groups, (group) => group.communityId)) {
    for (const { id } of own) authorise(actor, 'community.read', communityId, id)
    const rows = await core.db.member.findMany({ where: { groupId: { in: own.map(({ id }) => id) } } })
    const person = await describePeople(core, communityId, [...new Set(rows.map((row) => row.inboxId))])
    const byGroup = Map.groupBy(rows, (row) => row.groupId)
    for (const group of own) {
      members.set(
        group,
        (byGroup.get(group.id) ?? []).map((row) => ({ ...row, ...person(row.inboxId) })),
      )
    }
  }
  return members
}

/** A group is small enough to be searched, sorted and paged in memory. */
export function pageOfMembers(
  all: readonly Member[],
  request: PageRequest & { role?: Role | null | undefined; search?: string | null | undefined },
): Promise<Page<Member>> {
  const search = request.search?.trim().toLowerCase() ?? ''
  const keyOf = ({ role, inboxId }: Member): string => `${ROLE_ORDER[role]}${inboxId}`
  const members = all
    .filter(({ role }) => role === (request.role ?? role))
    .filter(({ inboxId, addresses }) => [inboxId, ...addresses].some((each) => each.includes(search)))
    .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))
  return readPage(request, {
    key: /^[0-9a-f]{65}$/,
    rows: async (after, take) => members.filter((member) => keyOf(member) > (after ?? '')).slice(0, take),
    keyOf,
    count: async () => members.length,
    toNode: (member) => member,
  })
}
