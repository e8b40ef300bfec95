import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import type { TableQuery } from '../../api/use-table-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { CaseSummaryFragment } from '../../gen/graphql.ts'
import { type Selection, useSelection } from '../../ui/table/use-selection.ts'
import { type Sort, useFilters, useSort } from '../../ui/table/view.ts'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { useCases } from './case-table.tsx'
import { QUEUE_FILTERS } from './queue-filters.ts'

const OneCase = graphql(`
  query OneCase($caseId: ID!) { case(id: $caseId) { ...CaseSummary } }
`)

export interface Queue {
  query: TableQuery<CaseSummaryFragment>
  sort: Sort
  narrowed: boolean
  current: CaseSummaryFragment | undefined
  selection: Selection<CaseSummaryFragment>
  open(caseId: string): void
  move(by: 1 | -1): void
  /** Goes on from cases that were dealt with. `order` is the list as it was before. */
  goOn(done: string[], order: string[]): void
}

export function useQueue(): Queue {
  const { variables, narrowed } = useFilters(QUEUE_FILTERS)
  const sort = useSort(['OPENED'], variables.newestFirst === true)
  const query = useCases({ ...variables, newestFirst: sort.descending })
  const [caseId, open] = useUrlParam('case')
  const cases = query.data ?? []
  const index = cases.findIndex(({ id }) => id === caseId)
  // A link may name a case that the filters leave out, or that someone else has just resolved.
  const unlisted = useApiQuery(OneCase, { caseId }, { enabled: caseId !== '' && index < 0, ...LIVE })
  const selection = useSelection(
    cases.filter(({ status }) => status !== 'RESOLVED'),
    ({ id }) => id,
  )

  return {
    ...{ query, sort, narrowed, selection, open },
    current: cases[index] ?? unlisted.data?.case ?? undefined,
    move(by) {
      const next = cases[index < 0 ? 0 : index + by]
      if (next) open(next.id)
      else query[by > 0 ? 'next' : 'previous']?.()
    },
    goOn(done, order) {
      selection.set(
        cases.filter(({ id }) => done.includes(id)),
        false,
      )
      if (!done.includes(caseId)) return
      const at = order.indexOf(caseId)
      open([...order.slice(at + 1), ...order.slice(0, Math.max(at, 0))].find((id) => !done.includes(id)) ?? '')
    },
  }
}
