import { z } from 'zod'
import type { Core } from '../core.ts'
import { type Failure, ReeveError } from '../errors.ts'
import { defineFleetOperation } from '../fleet/definition.ts'
import { carryOut } from '../fleet/stages.ts'
import { countOf, rehearserFor, targetGroups } from '../fleet/targets.ts'
import type { Group } from '../groups/groups.ts'
import { groupIds } from '../input/fields.ts'
import { planned } from '../operations/enqueue.ts'
import { termsDuring } from '../sanctions/lockdown/policies.ts'
import { type Conformance, conformToTemplate, peopleIn } from './conform.ts'
import { namedTemplate, type Template } from './templates.ts'
import { differences, type Terms } from './terms.ts'

export const applyTemplate = defineFleetOperation({
  kind: 'APPLY_TEMPLATE',
  needs: 'groups.govern',
  subject: namedTemplate,
  input: z.object({ groupIds }),

  async prepare({ core, subject: template }, input) {
    const { id: templateId, communityId, name, terms } = template
    const groups = await targetGroups(core, communityId, input.groupIds, { governance: { templateId } })
    const stray = groups.find(({ governance }) => governance?.templateId !== templateId)
    if (stray) throw new ReeveError('BAD_INPUT', `The template is not attached to the group ${stray.id}.`)
    if (groups.length === 0) throw new ReeveError('BAD_INPUT', 'Attach the template to some groups first.')

    const rehearse = await rehearserFor(core, communityId)
    return {
      plan: null,
      summary: [`Apply the template "${name}" to ${countOf(groups, 'group')}.`, ...guardedTerms(terms)].join(' '),
      guarded: groups.some((group) => rehearse(group, conformToTemplate, conformance(group, template)).guarded),
      // Each child carries the terms, so an edit made after the approval does not ride on it.
      assignments: groups.map((group) => ({
        stage: 'apply',
        groupId: group.id,
        summary: differences(group.state, terms).join(' '),
        named: peopleIn(terms),
        ...planned(conformToTemplate, conformance(group, template)),
      })),
    }
  },

  stages: () => [carryOut('apply', 'Applying the template')],
})

/** The template may read differently by the time someone approves, so the request itself says what is at stake. */
function* guardedTerms({ superAdmins, minVersion }: Terms): Generator<string> {
  if (superAdmins.length > 0) yield `It requires as super admin: ${superAdmins.join(', ')}.`
  if (minVersion) yield `It requires a minimum version of ${minVersion}.`
}

export interface TemplatePreview {
  changes: string[]
  problem: Failure | undefined
}

export async function previewerOf(core: Core, template: Template): Promise<(group: Group) => TemplatePreview> {
  const rehearse = await rehearserFor(core, template.communityId)
  return (group) => ({
    changes: differences(group.state, termsDuring(group.lockedDown, template.terms)),
    problem: rehearse(group, conformToTemplate, conformance(group, template)).failure,
  })
}

function conformance({ id: groupId }: Group, { id: templateId, terms }: Template): Conformance {
  return { groupId, templateId, terms }
}
