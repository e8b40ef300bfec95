import { z } from 'zod'
import { mayApproveAs } from '../access/permissions.ts'
import type { Transaction } from '../database/connect.ts'
import { ReeveError } from '../errors.ts'
import { defineFleetOperation } from '../fleet/definition.ts'
import { once } from '../fleet/stages.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { OperatorRole } from '../gen/prisma/client.ts'
import { requiresApproval } from '../operations/approval.ts'

export const APPROVING = { in: Object.values(OperatorRole).filter(mayApproveAs) }

/** Whoever runs the deployment counts as one, with or without a sign-in. A limited role cannot approve everything. */
export async function countApprovers(tx: Transaction, communityId: string): Promise<number> {
  return 1 + (await tx.grant.count({ where: { communityId, role: APPROVING, groupIds: { isEmpty: true } } }))
}

/** Turning it on holds at once. Turning it off is itself something that a second operator must approve. */
export const setApprovalRequired = defineFleetOperation({
  kind: 'SET_APPROVAL_REQUIRED',
  needs: 'operators.manage',
  subject: namedCommunity,
  input: z.object({ required: z.boolean() }),

  async prepare({ subject: { communityId } }, { required }) {
    return {
      plan: { required },
      summary: required ? "Require a second operator's approval." : "Stop requiring a second operator's approval.",
      guarded: !required,
      assignments: [],
      async store(tx) {
        if (!required) return
        await tx.community.updateMany({ where: { id: communityId }, data: { requiresApproval: true } })
        if ((await countApprovers(tx, communityId)) < 2) {
          throw new ReeveError('BAD_INPUT', 'There is no second operator who could approve. Invite an admin first.')
        }
        // A link made before could still bring in an approver whom nobody approved.
        await tx.operatorInvite.deleteMany({ where: { communityId, role: APPROVING } })
      },
    }
  },

  stages: ({ required }) => [
    once('set', 'Changing the setting', async ({ core, operation, write }) => {
      const { communityId: id, summary, approvedBy } = operation
      if (!required && !approvedBy && (await requiresApproval(core.db, id))) {
        return { code: 'FORBIDDEN', message: 'Approval was turned on after this was asked for. Ask again.' }
      }
      await write(async (tx) => {
        if (!required && approvedBy) await tx.community.updateMany({ where: { id }, data: { requiresApproval: false } })
        return [{ action: 'approval.changed', summary }]
      })
      return undefined
    }),
  ],
})
