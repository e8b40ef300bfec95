import { installationsAt } from '@reeve/engine'
import { z } from 'zod'
import { latestHistory } from '../bots/identity-room.ts'
import { memberRef } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import { commit, done, refuse } from '../operations/step.ts'
import { addStep } from './add-members.ts'
import { invitableDevices } from './devices.ts'

/** Members accept a device only in the commit that first covers it, so a missed one takes a removal and an add. */
export const repairDevices = defineOperation({
  kind: 'REPAIR_DEVICES',
  needs: 'groups.govern',
  input: z.object({ member: memberRef }),
  plan: async (input, members) => ({ member: await members.one(input.member) }),

  async precheck({ state }, { member }, core) {
    if (!state.members.has(member)) return { code: 'NOT_FOUND', message: `${member} is not a member of this group.` }
    const history = await latestHistory(core, member)
    const invitable = await invitableDevices(core, installationsAt(history, history.sequenceId) ?? [])
    const present = state.devices.get(member) ?? []

    if (present.some((device) => !invitable.has(device))) {
      return { code: 'NO_USABLE_DEVICE', message: 'A device of theirs that works now could not be added again.' }
    }
    if (invitable.size > present.length) return undefined
    return {
      code: 'NO_USABLE_DEVICE',
      message: 'No missing device offers a valid key package. They must open the app on it first.',
    }
  },

  nextStep({ state, failed, stepsDone }, { member }) {
    const failure = failed.get(member)
    if (failure) return refuse(failure.code, failure.message)
    if (stepsDone > 0) return state.members.has(member) ? done() : addStep(state, [member])
    // A repair must not undo somebody else's removal.
    if (!state.members.has(member)) return refuse('NOT_FOUND', `${member} is not a member of this group.`)
    // Their place on the admin list outlasts the removal.
    return commit(`Remove ${member} for a moment`, { remove: [member] })
  },
})
