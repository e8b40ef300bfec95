import { FIELDS, fieldPolicy, type GroupState, type InboxId, permits } from '@reeve/engine'
import type { Failure } from '../errors.ts'
import type { CommitStep, Situation } from '../operations/step.ts'

export function hasWorkingDevice(state: GroupState, inboxId: InboxId): boolean {
  return state.members.has(inboxId) && (state.devices.get(inboxId)?.length ?? 0) > 0
}

/** What Reeve refuses to commit although XMTP would let it: XMTP counts a super admin who is not even a member. */
export function checkSafeguards(
  { state: before, ourBots, joinedBots }: Situation,
  step: CommitStep,
  after: GroupState,
): Failure | undefined {
  if (before.superAdmins.isSubsetOf(after.superAdmins)) return undefined

  const working = (state: GroupState): InboxId[] =>
    [...state.superAdmins].filter((id) => hasWorkingDevice(state, id) && (joinedBots.has(id) || !ourBots.has(id)))
  if (working(after).length === 0) {
    return {
      code: 'LAST_SUPER_ADMIN',
      message: 'This would leave the group without a super admin who is a member with a working device.',
    }
  }

  const inControl = (state: GroupState): boolean => working(state).some((id) => ourBots.has(id))
  if (inControl(before) && !inControl(after) && !step.giveUpControl) {
    return {
      code: 'CONFIRMATION_REQUIRED',
      message:
        "After this, none of the community's bots is a super admin here, and Reeve cannot take the role back. " +
        'Confirm with giveUpControl.',
    }
  }
  return undefined
}

/** The effects that a community can require a second operator for. Judged on the commit, so no route avoids it. */
export function isGuarded(before: GroupState, after: GroupState): boolean {
  return (
    before.superAdmins.symmetricDifference(after.superAdmins).size > 0 ||
    // XMTP gives a listed super admin the role as soon as anyone adds them.
    [...after.superAdmins].some((id) => after.members.has(id) && !before.members.has(id)) ||
    before.attributes.get(FIELDS.minVersion) !== after.attributes.get(FIELDS.minVersion) ||
    opensTheFloor(before, after)
  )
}

/** Whoever gets the right to set the minimum version can raise it from their own app, and ask nobody. */
function opensTheFloor(before: GroupState, after: GroupState): boolean {
  const mayRaise = ({ policies }: GroupState, role: 'member' | 'admin'): boolean =>
    permits(fieldPolicy(policies, FIELDS.minVersion), role)
  if (mayRaise(before, 'member')) return false
  if (mayRaise(after, 'member')) return true
  return mayRaise(after, 'admin') && (!mayRaise(before, 'admin') || !after.admins.isSubsetOf(before.admins))
}
