import type { ReactNode } from 'react'
import type { RuleFragment } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { Time } from '../../ui/time.tsx'

export function Hits({ hits: { lastDay, last30Days, lastAt } }: Pick<RuleFragment, 'hits'>): ReactNode {
  if (!lastAt) return 'It has matched nothing in the last 30 days.'
  return (
    <>
      {count(lastDay, 'match', 'matches')} in the last day, and {last30Days.toLocaleString('en')} in 30 days. Latest:{' '}
      <Time at={lastAt} />
    </>
  )
}
