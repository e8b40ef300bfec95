import type { Actor } from '../access/actor.ts'
import { mayApproveAs, permissionsOf } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { lockCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { requiresApproval } from '../operations/approval.ts'
import { askToAdmit } from './admission.ts'
import { checkGroupLimit, grantInWords, requireHeld, roleGrant } from './grants.ts'
import { namedOperator, type Operator, requireColleague, requireWorkingTeam } from './operators.ts'

export interface RoleChange {
  operator: Operator
  awaitsApproval: boolean
}

/** Their keys follow by themselves, since a key is judged by its maker's role at each use. */
export async function setOperatorRole(core: Core, actor: Actor, input: unknown): Promise<RoleChange> {
  const { communityId, operatorId } = await namedOperator(core, actor, input)
  const grant = parseInput(roleGrant, input)
  requireHeld(actor, communityId, permissionsOf(grant.role))

  const { id } = await runOnce(core, actor, {
    name: 'setOperatorRole',
    input,
    prepare: async (id) => async (tx) => {
      await checkGroupLimit(tx, communityId, grant)
      await lockCommunity(tx, communityId)
      const was = await requireColleague(tx, communityId, operatorId)
      if (was.role === grant.role && was.groupIds.join() === grant.groupIds.join()) return

      if (mayApproveAs(grant.role) && !mayApproveAs(was.role) && (await requiresApproval(tx, communityId))) {
        const summary = `Make "${was.name}" ${grantInWords(grant)}, who could then approve requests.`
        return askToAdmit(core, tx, { id, communityId, actor }, { operatorId, name: was.name, ...grant }, summary)
      }
      const theirs = { communityId, operatorId }
      await tx.grant.updateMany({ where: theirs, data: grant })
      if (grant.role !== 'OWNER') await tx.operatorInvite.deleteMany({ where: theirs })
      await requireWorkingTeam(tx, communityId, was)
      const summary = `Changed "${was.name}" from ${grantInWords(was)} to ${grantInWords(grant)}.`
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'operator.role_changed', subject: operatorId, summary },
      ])
    },
  })
  return {
    operator: await requireColleague(core.db, communityId, operatorId),
    awaitsApproval: (await core.db.operation.count({ where: { id, status: 'AWAITING_APPROVAL' } })) > 0,
  }
}
