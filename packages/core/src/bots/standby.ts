import { asInboxId } from '@reeve/engine'
import { z } from 'zod'
import { type Assignment, defineFleetOperation, type FleetRun } from '../fleet/definition.ts'
import { carryOut, gather, once, whyNothingWorked } from '../fleet/stages.ts'
import { namedBot } from '../fleet/subjects.ts'
import { countOf } from '../fleet/targets.ts'
import { appointSuperAdmin } from '../governance/appoint-super-admin.ts'
import { planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { progressOf } from '../operations/operations.ts'
import { fellowBot, seatsOf } from './fellow-bots.ts'

/** The standby follows each group with keys of its own, and acts as soon as the first bot cannot. */
export const setStandbyBot = defineFleetOperation({
  kind: 'SET_STANDBY_BOT',
  needs: 'groups.govern',
  subject: namedBot,
  input: z.object({ standbyBotId: z.string().nullish() }),

  async prepare({ core, actor, subject: bot }, { standbyBotId = null }) {
    const plan = { botId: bot.id, standbyBotId }
    if (standbyBotId === null) {
      return { plan, summary: `Give new groups of the bot "${bot.name}" no standby.`, guarded: false, assignments: [] }
    }
    const standby = await fellowBot(core, actor, bot, standbyBotId)
    const seats = await seatsOf(core, bot)
    return {
      plan,
      summary: `Make "${standby.name}" a super admin beside the bot "${bot.name}", in ${countOf(seats, 'group')} and in new ones.`,
      guarded: true,
      assignments: seats.map(({ group }) => appointment('appoint', group.id, standby.inboxId)),
    }
  },

  stages: ({ botId, standbyBotId }) => [
    carryOut('appoint', 'Bringing the standby into the groups'),
    once('set', 'Noting the standby', async ({ core, operation, write }) => {
      const failure = whyNothingWorked(await progressOf(core, operation.id))
      if (failure) return failure
      await write(async (tx) => {
        await tx.bot.updateMany({ where: { id: botId }, data: { standbyBotId } })
        return [{ action: 'bot.standby_changed', subject: botId, summary: operation.summary }]
      })
      return undefined
    }),
    gather('find', 'Finding newer groups', async (run) =>
      standbyBotId ? lateAppointments(run, botId, standbyBotId) : [],
    ),
    carryOut('appoint-late', 'Bringing the standby into newer groups'),
  ],
})

/** A group that was made between the request and the noting of the standby would be left without it. */
async function lateAppointments(
  { core, operation }: FleetRun,
  botId: string,
  standbyBotId: string,
): Promise<Assignment[]> {
  const { id: parentId, communityId } = operation
  const { inboxId } = await core.db.bot.findUniqueOrThrow({ where: { id: standbyBotId }, select: { inboxId: true } })
  const children = await core.db.operation.findMany({ where: { parentId }, select: { groupId: true } })
  const asked = new Set(children.map(({ groupId }) => groupId))
  return (await seatsOf(core, { id: botId, communityId }))
    .filter(({ group }) => !asked.has(group.id))
    .map(({ group }) => ({ ...appointment('appoint-late', group.id, inboxId), auxiliary: true }))
}

function appointment(stage: string, groupId: string, inboxId: string): Assignment {
  const member = asInboxId(inboxId)
  return { stage, groupId, named: [alreadyResolved(member)], ...planned(appointSuperAdmin, { member }) }
}
