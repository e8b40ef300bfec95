import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, mayApproveAs } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { newId } from '../database/ids.ts'
import { DAY_MS } from '../durations.ts'
import { ReeveError } from '../errors.ts'
import type { FleetPlanner } from '../fleet/definition.ts'
import { insertFleetOperation } from '../fleet/request.ts'
import { once } from '../fleet/stages.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { OperatorRole } from '../gen/prisma/client.ts'
import { label } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { requiresApproval } from '../operations/approval.ts'
import { hashOfToken, newToken } from './credentials.ts'

const INVITE_LASTS_MS = 7 * DAY_MS

export interface NewInvite {
  id: string
  secret: string
  awaitsApproval: boolean
}

/** Otherwise an owner could invite themselves again, and be their own second operator. */
export const admitOperator: FleetPlanner<{ inviteId: string }> = {
  kind: 'ADMIT_OPERATOR',
  stages: ({ inviteId }) => [
    once('admit', 'Making the link work', async ({ write }) => {
      await write(
        async (tx) => void (await tx.operatorInvite.updateMany({ where: { id: inviteId }, data: { usable: true } })),
      )
    }),
  ],
}

export async function inviteOperator(core: Core, actor: Actor, input: unknown): Promise<NewInvite> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'operators.manage', communityId)
  const { name, role } = parseInput(z.object({ name: label, role: z.enum(OperatorRole) }), input)
  let awaitsApproval = false
  const secret = newToken()

  const { id, repeated } = await runOnce(core, actor, {
    name: 'inviteOperator',
    input,
    prepare: async (id) => async (tx) => {
      // Turning approval on voids earlier links, and must not miss one that is made at that moment.
      await tx.$executeRaw`SELECT FROM "Community" WHERE id = ${communityId} FOR NO KEY UPDATE`
      awaitsApproval = mayApproveAs(role) && (await requiresApproval(tx, communityId))
      const expiresAt = new Date(Date.now() + INVITE_LASTS_MS)
      await tx.operatorInvite.create({
        data: {
          id,
          communityId,
          role,
          expiresAt,
          tokenHash: hashOfToken(secret),
          operatorId: actor.operatorId,
          usable: !awaitsApproval,
        },
      })
      if (awaitsApproval) {
        const summary = `Let "${name}" join as ${role.toLowerCase()}, who could then approve requests.`
        const operation = { id: newId(), communityId, kind: admitOperator.kind, actor }
        await insertFleetOperation(core, tx, operation, {
          plan: { inviteId: id },
          summary,
          guarded: true,
          assignments: [],
        })
      }
      const summary = `Made a link for "${name}" to join as ${role.toLowerCase()}.`
      await appendAudit(core, tx, communityId, [{ author: actor, action: 'operator.invited', subject: id, summary }])
    },
  })
  if (repeated) throw new ReeveError('ALREADY_DONE', 'This request already made a link. A secret is shown only once.')
  return { id, secret, awaitsApproval }
}
