import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { Member as MemberRow, Role } from '../gen/prisma/client.ts'
import { describePeople, type Person } from './people.ts'
import { ROLE_ORDER } from './roles.ts'

export interface Member extends Person, Pick<MemberRow, 'role' | 'devices' | 'joinedAt'> {}

/** A group is small enough to be sorted and paged in memory. */
export async function listMembers(
  core: Core,
  actor: Actor,
  group: { id: string; communityId: string },
  request: PageRequest & { role?: Role | null | undefined },
): Promise<Page<Member>> {
  authorise(actor, 'community.read', group.communityId)
  const rows = await core.db.member.findMany({ where: { groupId: group.id, role: request.role ?? undefined } })
  const person = await describePeople(
    core,
    group.communityId,
    rows.map((row) => row.inboxId),
  )

  const keyOf = ({ role, inboxId }: MemberRow): string => `${ROLE_ORDER[role]}${inboxId}`
  rows.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))
  return readPage(request, {
    key: /^[0-9a-f]{65}$/,
    rows: async (after, take) => rows.filter((row) => keyOf(row) > (after ?? '')).slice(0, take),
    keyOf,
    count: async () => rows.length,
    toNode: (row) => ({ ...row, ...person(row.inboxId) }),
  })
}
