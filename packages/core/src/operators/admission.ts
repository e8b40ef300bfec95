import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { FleetPlanner, Stage } from '../fleet/definition.ts'
import { insertFleetOperation } from '../fleet/request.ts'
import { once } from '../fleet/stages.ts'
import { grantInWords, type RoleGrant } from './grants.ts'
import { APPROVING } from './require-approval.ts'

type Promotion = RoleGrant & { operatorId: string; name: string }
type Admission = { inviteId: string } | Promotion

/** Otherwise an owner could invite themselves again, and be their own second operator. */
export const admitOperator: FleetPlanner<Admission> = {
  kind: 'ADMIT_OPERATOR',
  stages: (plan) => ['inviteId' in plan ? openLink(plan.inviteId) : promote(plan)],
}

export async function askToAdmit(
  core: Core,
  tx: Transaction,
  operation: { id: string; communityId: string; actor: Actor },
  plan: Admission,
  summary: string,
): Promise<void> {
  const request = { plan, summary, guarded: true, assignments: [] }
  await insertFleetOperation(core, tx, { ...operation, kind: admitOperator.kind }, request)
}

function openLink(id: string): Stage {
  return once('admit', 'Making the link work', async ({ write }) => {
    await write(async (tx) => void (await tx.operatorInvite.updateMany({ where: { id }, data: { usable: true } })))
  })
}

function promote({ operatorId, name, ...grant }: Promotion): Stage {
  return once('promote', 'Changing the role', async ({ operation: { communityId }, write }) => {
    await write(async (tx) => {
      // Someone who has become an owner meanwhile must not be demoted by this.
      const where = { communityId, operatorId, role: { notIn: APPROVING.in } }
      if ((await tx.grant.updateMany({ where, data: grant })).count === 0) return []
      return [
        { action: 'operator.role_changed', subject: operatorId, summary: `Made "${name}" ${grantInWords(grant)}.` },
      ]
    })
  })
}
