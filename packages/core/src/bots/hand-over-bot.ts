import { asInboxId } from '@reeve/engine'
import { z } from 'zod'
import { ReeveError } from '../errors.ts'
import { defineFleetOperation } from '../fleet/definition.ts'
import { carryOut } from '../fleet/stages.ts'
import { namedBot } from '../fleet/subjects.ts'
import { countOf } from '../fleet/targets.ts'
import { planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { fellowBot, seatsOf } from './fellow-bots.ts'
import { handOverGroup } from './hand-over-group.ts'

export const handOverBot = defineFleetOperation({
  kind: 'HAND_OVER_BOT',
  needs: 'groups.govern',
  subject: namedBot,
  input: z.object({ toBotId: z.string() }),

  async prepare({ core, actor, subject: bot }, { toBotId }) {
    const successor = await fellowBot(core, actor, bot, toBotId)
    const to = asInboxId(successor.inboxId)
    const seats = await seatsOf(core, bot)
    if (seats.length === 0) throw new ReeveError('BAD_INPUT', `"${bot.name}" is in no group.`)
    return {
      plan: null,
      summary: `Hand ${countOf(seats, 'group')} from the bot "${bot.name}" to "${successor.name}".`,
      guarded: seats.some(({ group }) => group.state.superAdmins.has(asInboxId(bot.inboxId))),
      assignments: seats.map(({ group, laneId }) => ({
        stage: 'hand-over',
        groupId: group.id,
        laneId,
        named: [alreadyResolved(to)],
        ...planned(handOverGroup, { to }),
      })),
    }
  },

  stages: () => [carryOut('hand-over', 'Handing the groups over')],
})
