import type { InboxId } from '@reeve/engine'
import { z } from 'zod'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import { ReeveError } from '../errors.ts'
import { type Assignment, defineFleetOperation } from '../fleet/definition.ts'
import { carryOut, gather, waitUntil } from '../fleet/stages.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { countOf, rehearserFor, targetGroups } from '../fleet/targets.ts'
import { atTime } from '../fleet/timing-words.ts'
import type { Group } from '../groups/groups.ts'
import { groupIds, idOrAddress, memberRef, startAt, withDefault } from '../input/fields.ts'
import { planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { type Rotation, relieveSuperAdmin } from './rotate-super-admin.ts'
import { successorAnswers } from './successor-answers.ts'

export const rotateSuperAdminInGroups = defineFleetOperation({
  kind: 'ROTATE_SUPER_ADMIN_IN_GROUPS',
  needs: 'groups.govern',
  subject: namedCommunity,
  input: z.object({
    from: memberRef,
    to: memberRef,
    groupIds,
    startAt,
    successorMustAnswer: withDefault(z.boolean(), false),
    giveUpControl: withDefault(z.boolean(), false),
  }),

  async prepare({ core, subject: { communityId }, members }, input) {
    const { groupIds = null, startAt, giveUpControl } = input
    const rotation = { from: await members.one(input.from), to: await members.one(input.to), giveUpControl }
    const { from, to } = rotation
    if (from === to) throw new ReeveError('BAD_INPUT', 'The successor must be someone else.')

    const groups = await groupsLedBy(core, communityId, from, groupIds)
    const [first] = groups
    if (!first) throw new ReeveError('BAD_INPUT', `${from} is not a super admin of any of these groups.`)
    const rehearse = await rehearserFor(core, communityId)
    for (const group of groups) {
      const { failure } = rehearse(group, relieveSuperAdmin, rotation)
      if (failure?.code === 'CONFIRMATION_REQUIRED') throw ReeveError.from(failure)
    }

    // One of our own bots proves itself by joining, which each group waits for anyway.
    const asks = input.successorMustAnswer && !(await botInboxesOf(core, communityId)).has(to)
    // An approver can check the address that was asked for, and not the inbox id behind it.
    const sentences = [
      `Hand the super admin role of ${idOrAddress(input.from)} to ${idOrAddress(input.to)} in ${countOf(groups, 'group')}${atTime(startAt)}.`,
      asks && 'The successor must answer the bot first.',
      giveUpControl && 'Reeve gives up control where none of its bots stays a super admin.',
    ]
    return {
      plan: { rotation, groupIds, startAt, askingBotId: asks ? first.bot.id : null },
      summary: sentences.filter(Boolean).join(' '),
      guarded: true,
      assignments: groups.map((group) => assignment(group, rotation)),
    }
  },

  stages: ({ rotation, groupIds, startAt, askingBotId }) => [
    ...(askingBotId ? successorAnswers(askingBotId, rotation.to) : []),
    waitUntil(startAt),
    // They may have been given the role in more groups while this waited.
    gather('find', 'Finding their groups', async ({ core, operation }) => {
      const groups = await groupsLedBy(core, operation.communityId, rotation.from, groupIds)
      return groups.map((group) => assignment(group, rotation))
    }),
    carryOut('rotate', 'Handing the role over'),
  ],
})

async function groupsLedBy(
  core: Core,
  communityId: string,
  member: InboxId,
  groupIds: string[] | null,
): Promise<Group[]> {
  return (await targetGroups(core, communityId, groupIds)).filter(({ state }) => state.superAdmins.has(member))
}

function assignment({ id: groupId }: Group, rotation: Rotation): Assignment {
  const named = [rotation.to].map(alreadyResolved)
  return { stage: 'rotate', groupId, named, ...planned(relieveSuperAdmin, rotation) }
}
