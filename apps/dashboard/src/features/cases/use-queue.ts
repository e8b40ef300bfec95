import { useState } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { type PagedQuery, usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { CaseSummaryFragment } from '../../gen/graphql.ts'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { useCommunity } from '../communities/community-context.ts'
import { useQueueFilters } from './queue-filters.tsx'

const QueueQuery = graphql(`
  query Queue(
    $communityId: ID!, $after: String, $status: [CaseStatus!], $source: CaseSource, $observed: Boolean,
    $claimed: CaseClaimed, $search: String, $newestFirst: Boolean
  ) {
    community(id: $communityId) {
      cases(
        after: $after, status: $status, source: $source, observed: $observed,
        claimed: $claimed, search: $search, newestFirst: $newestFirst
      ) { nodes { ...CaseSummary } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const OneCase = graphql(`
  query OneCase($caseId: ID!) { case(id: $caseId) { ...CaseSummary } }
`)

/** As many as the API takes at once. */
const MOST_SELECTED = 100

export interface Queue {
  list: PagedQuery<CaseSummaryFragment>
  current: CaseSummaryFragment | undefined
  selected: CaseSummaryFragment[]
  open(caseId: string): void
  move(by: 1 | -1): void
  toggle(caseId: string): void
  selectAll(on: boolean): void
  /** Goes on from cases that were dealt with. `order` is the list as it was before. */
  goOn(done: string[], order: string[]): void
}

export function useQueue(): Queue {
  const { id: communityId } = useCommunity()
  const variables = { communityId, ...useQueueFilters().filters }
  const list = usePagedQuery(QueueQuery, variables, (data) => data.community?.cases, { refetchInterval: 5000 })
  const [caseId, open] = useUrlParam('case')
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set())

  const cases = list.data ?? []
  const index = cases.findIndex(({ id }) => id === caseId)
  // A link may name a case that the filters leave out, or that someone else has just resolved.
  const unlisted = useApiQuery(OneCase, { caseId }, { enabled: caseId !== '' && index < 0, refetchInterval: 5000 })
  const selectable = cases.filter(({ status }) => status !== 'RESOLVED')

  return {
    list,
    current: cases[index] ?? unlisted.data?.case ?? undefined,
    selected: selectable.filter(({ id }) => ticked.has(id)).slice(0, MOST_SELECTED),
    open,
    move(by) {
      const next = cases[Math.max(0, index + by)]
      if (next) open(next.id)
      if (index + by >= cases.length - 1 && list.hasNextPage) void list.fetchNextPage()
    },
    toggle: (id) => setTicked(ticked.symmetricDifference(new Set([id]))),
    selectAll: (on) => setTicked(new Set(on ? selectable.map(({ id }) => id) : [])),
    goOn(done, order) {
      setTicked((before) => before.difference(new Set(done)))
      if (!done.includes(caseId)) return
      const at = order.indexOf(caseId)
      open([...order.slice(at + 1), ...order.slice(0, Math.max(at, 0))].find((id) => !done.includes(id)) ?? '')
    },
  }
}
