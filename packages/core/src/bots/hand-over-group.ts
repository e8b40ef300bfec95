import { type InboxId, roleOf } from '@reeve/engine'
import { enlistStep, promoteStep } from '../governance/appoint-super-admin.ts'
import { including } from '../governance/role-lists.ts'
import { electActingLane } from '../groups/acting-lane.ts'
import { lockGroup } from '../groups/lock.ts'
import type { Planner } from '../operations/definition.ts'
import { commit } from '../operations/step.ts'
import { leaveGroup } from './leave-group.ts'

/** Run by the outgoing bot: its successor gets its role, and it leaves only once the successor follows the group. */
export const handOverGroup: Planner<{ to: InboxId }> = {
  kind: 'HAND_OVER_GROUP',
  nextStep(situation, { to }) {
    const { state, bot } = situation
    const enlist = enlistStep(situation, to)
    if (enlist) return enlist

    if (state.superAdmins.has(bot) && !state.superAdmins.has(to)) return promoteStep(situation, to)
    if (roleOf(state, bot) === 'admin' && roleOf(state, to) === 'member') {
      return commit(`Make ${to} an admin`, { admins: including(state.admins, [to]) })
    }
    return leaveGroup.nextStep(situation, { giveUpControl: false })
  },
  /** A standby has the same role and may have stepped in first, but the operator chose the successor. */
  async onSuccess(tx, { to }, { groupId }) {
    if (!groupId) return
    const installation = { revocation: null, bot: { inboxId: to } }
    const lane = await tx.lane.findFirst({ where: { groupId, status: 'ACTIVE', installation }, select: { id: true } })
    if (lane) await electActingLane({ tx, group: await lockGroup(tx, groupId) }, lane.id)
  },
}
