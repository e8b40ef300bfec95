import type { InboxId } from '../ids.ts'
import type { GroupState } from '../permissions/group-state.ts'
import { optionOf } from '../permissions/policy.ts'

/**
 * Why a welcome cannot be taken for the DM that it claims to be. This is stricter than libxmtp, which is safe for a
 * welcome: a third member, or a policy that lets one in, would read a thread that passes for private.
 */
export function faultOfDm(state: GroupState, inviter: InboxId, self: InboxId): string | undefined {
  const { kind, dmPair, members, admins, superAdmins, policies } = state
  if (kind !== 'dm') return dmPair && 'it names a DM pair but is no DM'
  if (!dmPair?.includes(self) || !dmPair.includes(inviter)) return 'it is not a DM between the inviter and the bot'
  if ([...members.keys()].some((member) => !dmPair.includes(member))) return 'it is a DM with a third member'
  if (admins.size > 0 || superAdmins.size > 0) return 'it is a DM with admins'
  return optionOf(policies.addMember) === 'deny' ? undefined : 'it is a DM that lets others be added'
}
