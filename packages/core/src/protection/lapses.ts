import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, authoriseList } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import type { Lapse } from '../gen/prisma/client.ts'
import { findGroup, type Group } from '../groups/groups.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'

export type { Lapse }

export function listLapses(
  { db }: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & { inGroups?: boolean | null | undefined },
): Promise<Page<Lapse>> {
  const limit = authoriseList(actor, 'community.read', communityId)
  const where = {
    communityId,
    dismissed: false,
    groupId: request.inGroups ? { not: null } : request.inGroups === false ? null : undefined,
    OR: limit && [{ groupId: null }, { groupId: { in: [...limit] } }],
  }
  return readPageById(request, {
    rows: ({ id, ...query }) => db.lapse.findMany({ where: { ...where, id }, ...query }),
    count: () => db.lapse.count({ where }),
    toNode: (lapse: Lapse) => lapse,
  })
}

/** The lapse is no longer listed, but its end or a new cause is still told. */
export async function dismissLapse(core: Core, actor: Actor, input: unknown): Promise<Group> {
  const { groupId } = parseInput(z.object({ groupId: z.string() }), input)
  const group = found(await findGroup(core, actor, groupId), 'group')
  authorise(actor, 'groups.manage', group.communityId, groupId)
  await runOnce(core, actor, {
    name: 'dismissLapse',
    input,
    resultId: groupId,
    prepare: async () => async (tx) => {
      const where = { groupId, dismissed: false }
      const [lapse] = await tx.lapse.updateManyAndReturn({ where, data: { dismissed: true } })
      if (!lapse) throw new ReeveError('ALREADY_DONE', 'This group has no lapse to dismiss.')
      const summary = 'Dismissed the notice that the group is not protected.'
      await appendAudit(core, tx, group.communityId, [
        { author: actor, action: 'protection.dismissed', groupId, subject: lapse.cause, summary },
      ])
    },
  })
  return group
}
