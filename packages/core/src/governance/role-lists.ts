import { type GroupChange, type InboxId, permits, roleOf } from '@reeve/engine'
import type { Situation } from '../operations/step.ts'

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
