import type { ReactNode } from 'react'
import type { CaseSummaryFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { outcomeWords, sourceBadge } from './case-words.ts'

export function CaseBadges({ about }: { about: CaseSummaryFragment }): ReactNode {
  const { status, outcome, claim } = about
  return (
    <>
      <Badge {...sourceBadge(about)} />
      {status === 'ESCALATED' && <Badge tone="warn" label="Escalated" />}
      {outcome && <Badge tone="good" label={outcomeWords(outcome, [about]).done} />}
      {claim && <Badge label={claim.mine ? 'Yours' : 'Claimed'} />}
    </>
  )
}
