import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { found } from '../errors.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { type Conflict, findConflict } from './list-conflicts.ts'

/** It stops calling for attention. The evidence and the mark on the message stay. */
export async function dismissConflict(core: Core, actor: Actor, input: unknown): Promise<Conflict> {
  const { conflictId: id } = parseInput(z.object({ conflictId: z.string() }), input)
  const { groupId, communityId, inboxId } = found(await findConflict(core, actor, id), 'conflict')
  authorise(actor, 'integrity.manage', communityId, groupId)
  await runOnce(core, actor, {
    name: 'dismissConflict',
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      const { count } = await tx.conflict.updateMany({
        where: { id, dismissedAt: null },
        data: { dismissedAt: new Date() },
      })
      if (count === 0) return
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'conflict.dismissed', groupId, subject: inboxId, summary: 'Dismissed a conflict.' },
      ])
    },
  })
  return found(await findConflict(core, actor, id), 'conflict')
}
