import { z } from 'zod'
import { memberRef, withDefault } from '../input/fields.ts'
import { addStep } from '../members/add-members.ts'
import { defineOperation } from '../operations/definition.ts'
import { commit, done, refuse } from '../operations/step.ts'
import { clearingAdminRole, excluding, including } from './role-lists.ts'
import { hasWorkingDevice } from './safeguards.ts'

export const rotateSuperAdmin = defineOperation({
  kind: 'ROTATE_SUPER_ADMIN',
  needs: 'groups.govern',
  input: z.object({ from: memberRef, to: memberRef, giveUpControl: withDefault(z.boolean(), false) }),
  plan: async (input, members) => ({ ...input, from: await members.one(input.from), to: await members.one(input.to) }),

  precheck({ state }, { from, to }) {
    if (from === to) return { code: 'BAD_INPUT', message: 'The successor must be someone else.' }
    if (state.superAdmins.has(from) || state.superAdmins.has(to)) return undefined
    return { code: 'BAD_INPUT', message: `${from} is not a super admin of this group, so has no role to hand over.` }
  },

  nextStep(situation, { from, to, giveUpControl }) {
    const { state, failed } = situation
    const failure = failed.get(to)
    if (failure) return refuse(failure.code, failure.message)

    if (!state.members.has(to)) return addStep(state, [to])
    if (!hasWorkingDevice(state, to)) return refuse('NO_USABLE_DEVICE', `${to} has no working device in this group.`)
    if (!state.superAdmins.has(to)) {
      const superAdmins = including(state.superAdmins, [to])
      return commit(`Make ${to} a super admin`, { ...clearingAdminRole(situation, [to]), superAdmins })
    }
    // Demote last: at no epoch is the group without a reachable super admin.
    if (state.superAdmins.has(from)) {
      const change = { ...clearingAdminRole(situation, [from]), superAdmins: excluding(state.superAdmins, [from]) }
      return commit(`Take the super admin role from ${from}`, change, { giveUpControl })
    }
    return done()
  },
})
