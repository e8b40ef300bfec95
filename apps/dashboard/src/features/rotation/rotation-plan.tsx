import type { ReactNode } from 'react'
import type { Role } from '../../gen/graphql.ts'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Person } from '../people/person.tsx'

interface RotationPlanProps {
  from: string
  to: string
  /** The successor's place in the group, which across groups may be any. */
  standing: Role | 'OUTSIDE' | 'VARIES'
  startAt: string | null
  mustAnswer: boolean
}

export function RotationPlan({ from, to, standing, startAt, mustAnswer }: RotationPlanProps): ReactNode {
  const { requiresApproval } = useCommunity()
  const steps = [
    { needed: requiresApproval, what: 'A second operator approves.' },
    { needed: mustAnswer, who: to, what: 'answers the bot’s message, within 7 days.' },
    { needed: startAt, what: 'Reeve waits until', at: startAt },
    { needed: standing === 'OUTSIDE', who: to, what: 'is added to the group.' },
    { needed: standing === 'VARIES', who: to, what: 'is added where they are not yet a member.' },
    { needed: standing !== 'SUPER_ADMIN', who: to, what: 'becomes a super admin.' },
    { needed: true, who: from, what: 'steps down, and stays a member.' },
  ].filter(({ needed }) => needed)
  return (
    <>
      <ol aria-label="Planned steps" className="divide-y rounded-lg border">
        {steps.map(({ who, what, at }, index) => (
          <li key={what} className="flex gap-3 px-3 py-2.5">
            <span className="text-soft tabular-nums">{index + 1}</span>
            <p className="min-w-0">
              {who && <Person id={who} />} {what}{' '}
              {at && (
                <>
                  <Time at={at} />.
                </>
              )}
            </p>
          </li>
        ))}
      </ol>
      <p className="text-soft">Each step waits for the last, so a group always has a super admin.</p>
    </>
  )
}
