import { graphql } from '../../gen/gql.ts'
import type { StandingFragment } from '../../gen/graphql.ts'
import type { BadgeProps } from '../../ui/badge.tsx'

graphql(`
  fragment Standing on Group { drift templateAppliedAt repairSuspendedBecause template { repairDrift } }
`)

/** The API also gives a reason under a template that never repairs, where nothing is suspended. */
export function whyRepairIsSuspended({ template, repairSuspendedBecause }: StandingFragment): string | null {
  return template?.repairDrift ? repairSuspendedBecause : null
}

/** Those that most need attention come first. */
export const STANDINGS = {
  drifted: { label: 'Drifted', tone: 'warn' },
  suspended: { label: 'Repair suspended', tone: 'warn' },
  outdated: { label: 'Edits not applied', tone: 'accent' },
  unapplied: { label: 'Not applied yet', tone: 'accent' },
  inLine: { label: 'In line', tone: 'good' },
} satisfies Record<string, BadgeProps>

/** Drift is from the terms as last applied; the preview also takes in the edits since. */
export function standingOf(group: StandingFragment & { templatePreview: { changes: string[] } }): BadgeProps {
  if (group.templateAppliedAt === null) return STANDINGS.unapplied
  if (group.drift.length > 0) return STANDINGS.drifted
  if (whyRepairIsSuspended(group)) return STANDINGS.suspended
  return group.templatePreview.changes.length > 0 ? STANDINGS.outdated : STANDINGS.inLine
}
