import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit, startAuditChain } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { found, ReeveError } from '../errors.ts'
import { runOnce } from '../input/idempotency.ts'
import { COMMAND_LINE } from '../operators/command-line.ts'
import { type Demo, findDemo, offersDemo } from './demo.ts'
import { PARTS } from './members/cast.ts'
import { newMember } from './members/device.ts'

export const DEMO_NAME = 'Demo community'

/** Stores the community and its members' keys. A worker then plays the story. */
export async function createDemo(core: Core, actor: Actor, input: unknown): Promise<Demo> {
  authorise(actor, 'communities.create')
  if (!offersDemo(core, actor)) {
    const message = `The demo runs only on the embedded network, and this Reeve is on ${core.networkName}.`
    throw new ReeveError('POLICY_DENIED', message)
  }

  const { id } = await runOnce(core, actor, {
    name: 'createDemo',
    input,
    async prepare(communityId) {
      const members = await Promise.all(PARTS.map((part) => newMember(core, communityId, part)))
      return async (tx) => {
        const { count } = await tx.demo.createMany({ data: { communityId, dueAt: new Date() }, skipDuplicates: true })
        if (count === 0) throw new ReeveError('ALREADY_DONE', 'There is a demo already. Remove it to start afresh.')
        await tx.demoMember.createMany({ data: members })
        await tx.community.create({ data: { id: communityId, name: DEMO_NAME } })
        await startAuditChain(core, tx, communityId)
        const summary = `Created the demo community, with ${members.length} simulated members.`
        await appendAudit(core, tx, communityId, [{ author: actor, action: 'demo.created', summary }])
      }
    },
  })
  const demo = await findDemo(core, actor)
  return found(demo?.communityId === id ? demo : undefined, 'demo')
}

/** For `reeve start --demo`, which may be given at every start. */
export async function ensureDemo(core: Core): Promise<void> {
  await createDemo(core, COMMAND_LINE, {}).catch((error: unknown) => {
    if (!(error instanceof ReeveError && error.code === 'ALREADY_DONE')) throw error
  })
}
