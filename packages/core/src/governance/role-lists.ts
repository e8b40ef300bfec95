import { type GroupChange, type InboxId, permits, roleOf } from '@reeve/engine'
import { commit, type Situation, type Step } from '../operations/step.ts'

export function including(list: ReadonlySet<InboxId>, members: readonly InboxId[]): Set<InboxId> {
  return list.union(new Set(members))
}

export function excluding(list: ReadonlySet<InboxId>, members: readonly InboxId[]): Set<InboxId> {
  return list.difference(new Set(members))
}

/**
 * XMTP keeps an admin on the list through removal and promotion, so the role would come back unasked.
 * This clears it in passing, unless the policy forbids that: the change that it rides on matters more.
 */
export function clearingAdminRole({ state, bot }: Situation, members: readonly InboxId[]): GroupChange {
  return permits(state.policies.removeAdmin, roleOf(state, bot)) ? { admins: excluding(state.admins, members) } : {}
}

export function demoteStep(situation: Situation, member: InboxId, giveUpControl: boolean): Step {
  const change = {
    ...clearingAdminRole(situation, [member]),
    superAdmins: excluding(situation.state.superAdmins, [member]),
  }
  return commit(`Take the super admin role from ${member}`, change, { giveUpControl })
}
