import type { ReactNode } from 'react'
import type { MemberFragment } from '../../gen/graphql.ts'
import { Person } from '../people/person.tsx'

interface RotationPlanProps {
  from: string
  to: string
  /** `to`, if they are in the group already. */
  successor: MemberFragment | undefined
}

export function RotationPlan({ from, to, successor }: RotationPlanProps): ReactNode {
  const steps = [
    { needed: !successor, who: to, what: 'is added to the group.' },
    { needed: successor?.role !== 'SUPER_ADMIN', who: to, what: 'becomes a super admin.' },
    { needed: true, who: from, what: 'steps down, and stays in the group.' },
  ].filter(({ needed }) => needed)
  return (
    <>
      <ol aria-label="Planned steps" className="divide-y rounded-lg border">
        {steps.map(({ who, what }, index) => (
          <li key={what} className="flex gap-3 px-3 py-2.5">
            <span className="text-soft tabular-nums">{index + 1}</span>
            <p className="min-w-0">
              <Person id={who} /> {what}
            </p>
          </li>
        ))}
      </ol>
      <p className="text-soft">Each step waits for the one before, so the group is never without a super admin.</p>
    </>
  )
}
