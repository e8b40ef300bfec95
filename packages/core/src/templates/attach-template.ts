import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { targetGroups } from '../fleet/targets.ts'
import { groupIds } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { cancelRepairs } from './cancel-repairs.ts'
import { namedTemplate, type Template } from './templates.ts'

/** A group has one template, so this replaces any other. Nothing changes on the network until it is applied. */
export const attachTemplate = attaching(true)

export const detachTemplate = attaching(false)

function attaching(attach: boolean): (core: Core, actor: Actor, input: unknown) => Promise<Template> {
  const action = attach ? 'template.attached' : 'template.detached'
  return async (core, actor, input) => {
    const template = await namedTemplate(core, actor, input)
    const { id: templateId, communityId, name } = template
    authorise(actor, 'templates.manage', communityId)
    const named = parseInput(z.object({ groupIds }), input).groupIds
    const groups = await targetGroups(core, communityId, named, attach ? undefined : { governance: { templateId } })
    const changing = groups
      .filter(({ governance }) => (governance?.templateId === templateId) !== attach)
      .map(({ id }) => id)

    await runOnce(core, actor, {
      name: action,
      input,
      resultId: templateId,
      prepare: async () => async (tx) => {
        await cancelRepairs(tx, changing)
        await tx.governance.deleteMany({ where: { groupId: { in: changing } } })
        if (attach)
          await tx.governance.createMany({
            data: changing.map((groupId) => ({ groupId, templateId })),
            skipDuplicates: true,
          })
        const summary = `${attach ? 'Attached' : 'Detached'} the template "${name}".`
        await appendAudit(
          core,
          tx,
          communityId,
          changing.map((groupId) => ({ author: actor, action, groupId, subject: templateId, summary })),
        )
      },
    })
    return template
  }
}
