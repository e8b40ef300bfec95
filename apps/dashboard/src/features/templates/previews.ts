import { graphql } from '../../gen/gql.ts'
import type { PreviewFragment, TemplateFragment } from '../../gen/graphql.ts'
import { problemWithRaise } from '../min-version/versions.ts'

graphql(`
  fragment Preview on Group {
    id name minVersion
    templatePreview(templateId: $templateId) { changes problem { message } }
  }
`)

export const OUTCOMES = ['fails', 'changes', 'stays'] as const
export type Outcome = (typeof OUTCOMES)[number]

export function outcomeOf({ templatePreview: { problem, changes } }: PreviewFragment): Outcome {
  if (problem) return 'fails'
  return changes.length > 0 ? 'changes' : 'stays'
}

/** Each distinct change with the number of groups that get it, the most common first. */
export function tallyChanges(groups: readonly PreviewFragment[]): { change: string; groups: number }[] {
  const changes = groups
    .filter((group) => outcomeOf(group) === 'changes')
    .flatMap((group) => group.templatePreview.changes)
  return [...Map.groupBy(changes, (change) => change)]
    .map(([change, { length }]) => ({ change, groups: length }))
    .sort((a, b) => b.groups - a.groups)
}

/** What applying does that cannot be undone. A group with a problem counts, since that may pass before its turn. */
export function consentFor(
  { minVersion, policies }: Pick<TemplateFragment, 'minVersion' | 'policies'>,
  groups: readonly PreviewFragment[],
): string | false {
  const raises =
    minVersion !== null && groups.some((group) => !problemWithRaise(minVersion, group.minVersion, minVersion))
  const locks =
    policies.some(({ action, option }) => action === 'UPDATE_PERMISSIONS' && option === 'DENY') &&
    groups.some(({ templatePreview }) => templatePreview.changes.length > 0)
  const deeds = [raises && `raising the minimum version to ${minVersion}`, locks && 'locking the permissions']
  return (raises || locks) && `I understand that ${deeds.filter(Boolean).join(' and ')} cannot be undone`
}
