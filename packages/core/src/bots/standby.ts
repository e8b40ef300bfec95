import { asInboxId } from '@reeve/engine'
import { z } from 'zod'
import { defineFleetOperation } from '../fleet/definition.ts'
import { carryOut, once } from '../fleet/stages.ts'
import { namedBot } from '../fleet/subjects.ts'
import { countOf } from '../fleet/targets.ts'
import { appointSuperAdmin } from '../governance/appoint-super-admin.ts'
import { planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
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
    const member = asInboxId(standby.inboxId)
    const seats = await seatsOf(core, bot)
    return {
      plan,
      summary: `Make "${standby.name}" a super admin beside the bot "${bot.name}", in ${countOf(seats, 'group')} and in new ones.`,
      guarded: true,
      assignments: seats.map(({ group }) => ({
        stage: 'appoint',
        groupId: group.id,
        named: [alreadyResolved(member)],
        ...planned(appointSuperAdmin, { member }),
      })),
    }
  },

  stages: ({ botId, standbyBotId }) => [
    once('set', 'Noting the standby', async ({ operation, write }) => {
      await write(async (tx) => {
        await tx.bot.updateMany({ where: { id: botId }, data: { standbyBotId } })
        return [{ action: 'bot.standby_changed', subject: botId, summary: operation.summary }]
      })
    }),
    carryOut('appoint', 'Bringing the standby into the groups'),
  ],
})
