import type { InboxId } from '@reeve/engine'
import { z } from 'zod'
import { memberRef } from '../input/fields.ts'
import { addStep } from '../members/add-members.ts'
import { defineOperation } from '../operations/definition.ts'
import { awaitBot, commit, done, refuse, type Situation, type Step } from '../operations/step.ts'
import { clearingAdminRole, including } from './role-lists.ts'
import { hasWorkingDevice } from './safeguards.ts'

export const appointSuperAdmin = defineOperation({
  kind: 'APPOINT_SUPER_ADMIN',
  needs: 'groups.govern',
  input: z.object({ member: memberRef }),
  plan: async (input, members) => ({ member: await members.one(input.member) }),
  nextStep: (situation, { member }) =>
    enlistStep(situation, member) ??
    (situation.state.superAdmins.has(member) ? done() : promoteStep(situation, member)),
})

/** What it still takes to make someone a working member, if anything. */
export function enlistStep({ state, failed, ourBots, joinedBots }: Situation, member: InboxId): Step | undefined {
  const failure = failed.get(member)
  if (failure) return refuse(failure.code, failure.message)
  if (!state.members.has(member)) return addStep(state, [member])
  if (!hasWorkingDevice(state, member))
    return refuse('NO_USABLE_DEVICE', `${member} has no working device in this group.`)
  return ourBots.has(member) && !joinedBots.has(member) ? awaitBot(member) : undefined
}

export function promoteStep(situation: Situation, member: InboxId): Step {
  const superAdmins = including(situation.state.superAdmins, [member])
  return commit(`Make ${member} a super admin`, { ...clearingAdminRole(situation, [member]), superAdmins })
}
