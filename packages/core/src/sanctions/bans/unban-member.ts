import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { authorise } from '../../access/permissions.ts'
import { settleAppeals } from '../../cases/settle-appeals.ts'
import type { Core } from '../../core.ts'
import { found } from '../../errors.ts'
import { namedCommunity } from '../../fleet/subjects.ts'
import type { Prisma } from '../../gen/prisma/client.ts'
import { memberRef, withDefault } from '../../input/fields.ts'
import { parseInput } from '../../input/parse.ts'
import { insertOperations } from '../../operations/enqueue.ts'
import { findOperation, type Operation } from '../../operations/operations.ts'
import { joined, runCommand } from '../command.ts'
import { identify } from '../fields.ts'
import { concerning, inForce } from '../in-force.ts'
import { lift } from '../lift.ts'
import type { Effects } from '../order.ts'
import { addBack } from '../removals/add-back.ts'
import { insertException } from '../sharing/exceptions.ts'
import { sourcesOf } from '../sharing/follows.ts'

const unban = z.object({ member: memberRef, addBack: withDefault(z.boolean(), false) })

/** Lifts each of the member's bans and nothing else. A ban on a followed list is met with an exception. */
export async function unbanMember(core: Core, actor: Actor, input: unknown): Promise<Operation> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'sanctions.impose', communityId)
  const { member: ref, addBack: returns } = parseInput(unban, input)
  const by = { communityId, author: actor }

  const { id } = await runCommand(core, actor, {
    ...{ name: 'unbanMember', input, communityId },
    async prepare(id) {
      const [identity = {}] = await identify(core, [ref])
      const { member, address } = identity
      const about = [...(member ? [await concerning(core.db, member)] : []), ...(address ? [{ member: address }] : [])]
      const where: Prisma.SanctionWhereInput = { kind: 'BAN', ...inForce(), OR: about }

      return async (tx) => {
        const sources = [...(await sourcesOf(tx, communityId)).keys()]
        const own = await tx.sanction.findMany({ where: { ...where, communityId }, select: { id: true } })
        const followed = await tx.sanction.findMany({
          where: { ...where, communityId: { in: sources }, communityWide: true },
          select: { id: true },
        })
        const ids = [...own, ...followed].map((ban) => ban.id)
        const effects: Effects[] = [await lift(core, tx, by, ids)]
        if (followed.length > 0) effects.push(await insertException(tx, by, identity, 'Unbanned here.'))
        effects.push(await settleAppeals(core, tx, by, ids))
        if (returns) effects.push(await addBack(core, tx, by, ids))

        const named = [{ given: ref.given, inboxId: undefined, failure: undefined }]
        const summary = `Lift the ban of ${address ?? member}.`
        await insertOperations(core, tx, [{ ...by, id, kind: 'UNBAN_MEMBER', plan: null, summary, named }])
        await tx.operation.updateMany({
          where: { id },
          data: { status: 'SUCCEEDED', plan: null, finishedAt: new Date() },
        })
        return joined(...effects)
      }
    },
  })
  return found(await findOperation(core, actor, id), 'operation')
}
