import { type InboxId, roleOf } from '@reeve/engine'
import { enlistStep, promoteStep } from '../governance/appoint-super-admin.ts'
import { including } from '../governance/role-lists.ts'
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
    await tx.$executeRaw`
      UPDATE "Group" g SET "actingLaneId" = l.id
      FROM "Lane" l
      JOIN "Installation" i ON i.id = l."installationId" AND i.revocation IS NULL
      JOIN "Bot" b ON b.id = i."botId" AND b."inboxId" = ${to}
      JOIN "Member" m ON m."groupId" = l."groupId" AND m."inboxId" = b."inboxId" AND m.role = 'SUPER_ADMIN'
      WHERE g.id = ${groupId} AND l."groupId" = g.id AND l.status = 'ACTIVE'`
  },
}
