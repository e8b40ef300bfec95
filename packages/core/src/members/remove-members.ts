import { type InboxId, roleOf } from '@reeve/engine'
import { z } from 'zod'
import { clearingAdminRole, excluding } from '../governance/role-lists.ts'
import { memberRefs, plainVersion } from '../input/fields.ts'
import { defineOperation, type Planner } from '../operations/definition.ts'
import { commit, done, leaveOut, naming } from '../operations/step.ts'
import { ridingVersion, withRaise } from '../versions/raise-min-version.ts'
import type { MembersPlan } from './add-members.ts'

export const removeMembers = defineOperation({
  kind: 'REMOVE_MEMBERS',
  needs: 'members.manage',
  input: z.object({ members: memberRefs, minVersion: plainVersion.nullish() }),
  plan: async (input, members, may): Promise<MembersPlan & { mayDemote: boolean }> => ({
    minVersion: ridingVersion(input.minVersion, may),
    members: await members.many(input.members),
    mayDemote: may('groups.govern'),
  }),

  nextStep(situation, { members, mayDemote, minVersion }) {
    const { state, bot, failed } = situation
    const present = members.filter((member) => state.members.has(member) && !failed.has(member))
    if (present.length === 0) return withRaise(done(), situation, minVersion)

    const officers = present.filter((member) => roleOf(state, member) !== 'member')
    if (officers.length > 0 && !mayDemote) {
      return leaveOut(officers, 'FORBIDDEN', 'Removing an admin or a super admin takes the right to change roles.')
    }

    const superAdmins = present.filter((member) => state.superAdmins.has(member))
    const [first] = superAdmins
    if (first && state.superAdmins.size === 1) {
      return leaveOut([first], 'LAST_SUPER_ADMIN', `${first} is the only super admin. Hand the role over first.`)
    }
    if (present.includes(bot))
      return leaveOut([bot], 'POLICY_DENIED', 'XMTP lets nobody, not even the bot, remove themselves.')
    if (first && !state.superAdmins.has(bot)) {
      return leaveOut(
        superAdmins,
        'POLICY_DENIED',
        'Only a super admin may remove a super admin, and the bot is not one.',
      )
    }
    // XMTP voids a commit that removes a super admin, even if it demotes them too.
    if (first) {
      const change = { superAdmins: excluding(state.superAdmins, superAdmins) }
      return commit(`Take the super admin role from ${naming(superAdmins)}`, change)
    }
    const removal = commit(`Remove ${naming(present)}`, { ...clearingAdminRole(situation, present), remove: present })
    return withRaise(removal, situation, minVersion)
  },
})

/** A request to leave changes nothing until someone commits it, and members' apps only do so for a super admin. */
export const carryOutLeave: Planner<{ members: InboxId[] }> = {
  kind: 'CARRY_OUT_LEAVE',
  nextStep(situation, plan) {
    const members = plan.members.filter((member) => !situation.state.superAdmins.has(member))
    return removeMembers.nextStep(situation, { members, mayDemote: true })
  },
}
