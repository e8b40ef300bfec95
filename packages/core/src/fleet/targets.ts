import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { GROUP_QUERY, type Group, toGroup } from '../groups/groups.ts'
import { requireAllFound } from '../groups/require-all-found.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import type { Planner } from '../operations/definition.ts'
import { type Rehearsal, rehearse } from '../operations/rehearse.ts'
import { situationOfGroup } from '../operations/situation.ts'

/** The groups that are named, each of which must exist; or else all that the community's bots are in. */
export async function targetGroups(
  core: Core,
  communityId: string,
  groupIds: readonly string[] | null | undefined,
  where: Prisma.GroupWhereInput = { lanes: { some: { status: { in: ['ACTIVE', 'PAUSED', 'FORKED'] } } } },
): Promise<Group[]> {
  const rows = await core.db.group.findMany({
    where: { communityId, dmId: null, ...(groupIds ? { id: { in: groupIds.filter(isId) } } : where) },
    orderBy: { id: 'asc' },
    ...GROUP_QUERY,
  })
  requireAllFound(groupIds ?? [], rows)
  return rows.map((row) => toGroup(core, row))
}

export type Rehearser = <Plan>(group: Group, planner: Planner<Plan>, plan: Plan) => Rehearsal

/** Rehearses in any of the community's groups, as the bot that acts there. */
export async function rehearserFor(core: Core, communityId: string): Promise<Rehearser> {
  const ourBots = await botInboxesOf(core, communityId)
  return (group, planner, plan) => {
    const rehearsal = rehearse(situationOfGroup(core, group, ourBots), (now) => planner.nextStep(now, plan))
    const failure = whyUnavailable(group)
    return failure ? { ...rehearsal, steps: [], guarded: false, failure } : rehearsal
  }
}

export function countOf(items: readonly unknown[], noun: string): string {
  return `${items.length} ${noun}${items.length === 1 ? '' : 's'}`
}
