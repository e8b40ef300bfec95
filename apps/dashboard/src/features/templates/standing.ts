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

/** `pending` is what applying would change, which also takes in the edits since the template was last applied. */
export function standingOf(group: StandingFragment, pending: readonly string[]): BadgeProps {
  if (group.templateAppliedAt === null) return { label: 'Not applied yet', tone: 'accent' }
  if (group.drift.length > 0) return { label: 'Drifted', tone: 'warn' }
  if (whyRepairIsSuspended(group)) return { label: 'Repair suspended', tone: 'warn' }
  return pending.length > 0 ? { label: 'Edits not applied', tone: 'accent' } : { label: 'In line', tone: 'good' }
}
