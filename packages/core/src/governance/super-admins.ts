import { isInboxId } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authoriseList } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { targetGroups } from '../fleet/targets.ts'
import type { Group } from '../groups/groups.ts'
import { describePeople, type Person } from '../members/people.ts'

export interface RoleHolder extends Person {
  groups: Group[]
}

/** Everyone who holds the role anywhere in the community, member or not, with the most groups first. */
export async function listSuperAdmins(core: Core, actor: Actor, communityId: string): Promise<RoleHolder[]> {
  const limit = authoriseList(actor, 'community.read', communityId)
  const roles = (await targetGroups(core, communityId, limit)).flatMap((group) =>
    [...group.state.superAdmins].filter(isInboxId).map((inboxId) => ({ inboxId, group })),
  )
  const held = Map.groupBy(roles, ({ inboxId }) => inboxId)
  const person = await describePeople(core, communityId, [...held.keys()])
  return Array.from(held, ([inboxId, each]) => ({ ...person(inboxId), groups: each.map(({ group }) => group) })).sort(
    (a, b) => b.groups.length - a.groups.length,
  )
}
