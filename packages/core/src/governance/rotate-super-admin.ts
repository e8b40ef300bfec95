import type { InboxId } from '@reeve/engine'
import { z } from 'zod'
import { memberRef, withDefault } from '../input/fields.ts'
import { defineOperation, type Planner } from '../operations/definition.ts'
import { done, refuse } from '../operations/step.ts'
import { enlistStep, promoteStep } from './appoint-super-admin.ts'
import { demoteStep } from './role-lists.ts'

export interface Rotation {
  from: InboxId
  to: InboxId
  giveUpControl: boolean
}

export const rotateSuperAdmin = defineOperation({
  kind: 'ROTATE_SUPER_ADMIN',
  needs: 'groups.govern',
  input: z.object({ from: memberRef, to: memberRef, giveUpControl: withDefault(z.boolean(), false) }),
  plan: async (input, members) => ({
    ...input,
    from: await members.one(input.from),
    to: await members.one(input.to, 'must-be-registered'),
  }),

  precheck({ state }, { from, to }) {
    if (from === to || state.superAdmins.has(from)) return undefined
    if (!state.members.has(from)) return { code: 'NOT_FOUND', message: `${from} is not a member of this group.` }
    if (state.superAdmins.has(to)) return undefined
    return { code: 'BAD_INPUT', message: `${from} is not a super admin of this group, so has no role to hand over.` }
  },

  nextStep(situation, { from, to, giveUpControl }) {
    if (from === to) return refuse('BAD_INPUT', 'The successor must be someone else.')
    const { superAdmins } = situation.state
    const enlist = enlistStep(situation, to)
    if (enlist) return enlist
    if (!superAdmins.has(to)) return promoteStep(situation, to)
    // Demote last: at no epoch is the group without a reachable super admin.
    return superAdmins.has(from) ? demoteStep(situation, from, giveUpControl) : done()
  },
})

/** One group's part in a rotation across many. If the role is gone by its turn, there is nothing to hand over. */
export const relieveSuperAdmin: Planner<Rotation> = {
  kind: 'RELIEVE_SUPER_ADMIN',
  nextStep: (situation, plan) =>
    situation.state.superAdmins.has(plan.from) ? rotateSuperAdmin.nextStep(situation, plan) : done(),
}
