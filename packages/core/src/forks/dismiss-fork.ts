import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { found, ReeveError } from '../errors.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { type Fork, findFork } from './forks.ts'

/** For when an operator knows that the evidence is false, and the group is too quiet to show it. */
export async function dismissFork(core: Core, actor: Actor, input: unknown): Promise<Fork> {
  const { forkId: id } = parseInput(z.object({ forkId: z.string() }), input)
  const fork = found(await findFork(core, actor, id), 'fork')
  const { communityId, groupId } = fork
  authorise(actor, 'integrity.manage', communityId, groupId)
  if (fork.evidence === 'OWN_COMMIT') {
    throw new ReeveError('BAD_INPUT', 'This fork is certain. The bot must be added again.')
  }
  if (!fork.stoppedAt) throw new ReeveError('BAD_INPUT', 'The bot has not stopped, so there is nothing to dismiss.')

  await runOnce(core, actor, {
    name: 'dismissFork',
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      const now = new Date()
      const { count } = await tx.fork.updateMany({
        where: { id, outcome: null },
        data: { outcome: 'DISMISSED', dueAt: now },
      })
      if (count === 0) return
      const summary = 'Told the bot to carry on with the keys that it holds.'
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'fork.dismissed', groupId, subject: id, summary },
      ])
    },
  })
  return found(await findFork(core, actor, id), 'fork')
}
