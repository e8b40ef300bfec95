import { type InboxId, isInboxId } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import { type Page, type PageRequest, readPage } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import { defineFleetOperation } from '../fleet/definition.ts'
import { carryOut } from '../fleet/stages.ts'
import { countOf, rehearserFor, targetGroups } from '../fleet/targets.ts'
import type { Group } from '../groups/groups.ts'
import { memberRefs } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { describePeople, type Person } from '../members/people.ts'
import { removeMembers } from '../members/remove-members.ts'
import { planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { findOperation, type Operation } from '../operations/operations.ts'
import { judgeDevices } from './device-versions.ts'

export interface Laggard extends Person {
  groups: Group[]
}

/** Silence proves nothing: someone who upgraded and only reads is listed too. So an operator decides. */
export async function listLaggards(
  core: Core,
  actor: Actor,
  rollout: Operation,
  page: PageRequest,
): Promise<Page<Laggard>> {
  authorise(actor, 'community.read', rollout.communityId)
  const laggards = await laggardsOf(core, rollout)
  const ids = [...laggards.keys()].sort()
  return readPage(page, {
    key: /^[0-9a-f]{64}$/,
    async rows(after, take) {
      const shown = ids.filter((id) => id > (after ?? '')).slice(0, take)
      const person = await describePeople(core, rollout.communityId, shown)
      return shown.map((id) => ({ ...person(id), groups: laggards.get(id) ?? [] }))
    },
    keyOf: ({ inboxId }) => inboxId,
    count: async () => ids.length,
    toNode: (laggard) => laggard,
  })
}

export const removeLaggards = defineFleetOperation({
  kind: 'REMOVE_LAGGARDS',
  needs: 'groups.govern',
  async subject(core, actor, input) {
    const { operationId } = parseInput(z.object({ operationId: z.string() }), input)
    const operation = await findOperation(core, actor, operationId)
    return found(operation?.rollout && operation, 'rollout')
  },
  input: z.object({ members: memberRefs.min(1, 'must name someone') }),

  async prepare({ core, subject: rollout, members }, input) {
    if (!rollout.rollout?.reviewAt) throw new ReeveError('BAD_INPUT', "The rollout's last grace period has not ended.")
    // Whoever has shown a sign since the operator looked is spared.
    const laggards = await laggardsOf(core, rollout)
    const going = (await members.many(input.members)).filter((member) => laggards.has(member))
    if (going.length === 0) throw new ReeveError('BAD_INPUT', 'None of these members is still listed as not upgraded.')
    const removals = Map.groupBy(
      going.flatMap((member) => laggards.get(member)?.map((group) => ({ group, member })) ?? []),
      ({ group }) => group,
    )
    const plans = Array.from(removals, ([group, each]) => ({
      group,
      plan: { members: each.map(({ member }) => member), mayDemote: true },
    }))

    const rehearse = await rehearserFor(core, rollout.communityId)
    return {
      plan: null,
      summary: `Remove ${countOf(going, 'member')} who showed no sign of upgrading, from ${countOf(plans, 'group')}.`,
      guarded: plans.some(({ group, plan }) => rehearse(group, removeMembers, plan).guarded),
      assignments: plans.map(({ group, plan }) => ({
        stage: 'remove',
        groupId: group.id,
        named: plan.members.map(alreadyResolved),
        ...planned(removeMembers, plan),
      })),
    }
  },

  stages: () => [carryOut('remove', 'Removing members')],
})

/** Members with no device known to meet the new floor, and the raised groups that they are still in. */
async function laggardsOf(core: Core, { id, communityId, rollout }: Operation): Promise<Map<InboxId, Group[]>> {
  const laggards = new Map<InboxId, Group[]>()
  if (!rollout?.reviewAt) return laggards

  const raised = { operations: { some: { parentId: id, counts: true, status: 'SUCCEEDED' } } } as const
  const groups = await targetGroups(core, communityId, undefined, raised)
  const [judge, ourBots] = await Promise.all([
    judgeDevices(core, communityId, groups, rollout.version),
    botInboxesOf(core, communityId),
  ])
  for (const group of groups) {
    for (const member of [...group.state.members.keys()].filter(isInboxId)) {
      if (ourBots.has(member) || group.state.devices.get(member)?.some((device) => judge(device).outcome === 'SAFE'))
        continue
      laggards.set(member, [...(laggards.get(member) ?? []), group])
    }
  }
  return laggards
}
