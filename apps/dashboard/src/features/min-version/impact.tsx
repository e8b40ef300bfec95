import type { ReactNode } from 'react'
import type { MinVersionImpactQuery, VersionOutcome } from '../../gen/graphql.ts'
import { Badge, type BadgeProps } from '../../ui/badge.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Person } from '../people/person.tsx'
import { Sentence } from '../people/sentence.tsx'

const WORST_FIRST: readonly (BadgeProps & { outcome: VersionOutcome })[] = [
  { outcome: 'LIKELY_TO_PAUSE', label: 'Likely to pause', tone: 'bad' },
  { outcome: 'UNKNOWN', label: 'Unknown', tone: 'warn' },
  { outcome: 'SAFE', label: 'Safe', tone: 'good' },
]

type Impacts = NonNullable<MinVersionImpactQuery['group']>['minVersionImpact']

export function Impact({ impacts }: { impacts: Impacts }): ReactNode {
  const outcomes = WORST_FIRST.map(({ outcome, ...badge }) => ({
    badge,
    members: impacts.filter((impact) => impact.outcome === outcome),
  }))
  return (
    <div className="space-y-1.5">
      <p className="flex flex-wrap items-baseline justify-between gap-x-3">
        <span className="font-medium">Effect on members</span>
        <span className="text-soft text-xs">
          {outcomes.map(({ badge, members }) => `${members.length} ${badge.label.toLowerCase()}`).join(' · ')}
        </span>
      </p>
      <List label="Effect on members">
        {outcomes.flatMap(({ badge, members }) =>
          members.map(({ inboxId, evidence }) => (
            <Row key={inboxId} className="flex-wrap justify-between gap-y-0.5">
              <Person id={inboxId} />
              <Badge {...badge} />
              <p className="w-full pl-7 text-soft text-xs">
                <Sentence text={evidence} />
              </p>
            </Row>
          )),
        )}
      </List>
    </div>
  )
}
