import type { TypedDocument } from '@reeve/client'
import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useSearchParams } from 'next/navigation'
import { setUrlParams } from '../ui/use-url-param.ts'
import { client } from './client.ts'
import { keyOf, LIVE } from './use-api-query.ts'
import type { Connection } from './use-paged-query.ts'

export interface TableQuery<Node> {
  data: Node[] | undefined
  error: Error | null
  refetch(): unknown
  /** The rows are still those of the view before. */
  isOutdated: boolean
  /** How many rows came before this page. */
  skipped: number
  total: number | undefined
  previous: (() => void) | undefined
  next: (() => void) | undefined
}

/** The API pages forwards only. A page that was reached by a link leads back to the first. */
const cameFrom = new Map<string, { after: string; skipped: string }>()

/** One page of a connection, kept up to date. The document takes `$after`, and `pick` finds the connection. */
export function useTableQuery<Result, Variables extends { after?: string | null }, Node>(
  document: TypedDocument<Result, Variables>,
  given: NoInfer<Variables>,
  pick: (result: Result) => (Connection<Node> & { totalCount?: number }) | undefined,
): TableQuery<Node> {
  const params = useSearchParams()
  const here = { after: params.get('after') ?? '', skipped: params.get('skipped') ?? '' }
  const variables = { ...given, after: here.after || null }
  const { data, error, refetch, isPlaceholderData } = useQuery({
    queryKey: keyOf(document, variables),
    queryFn: async ({ signal }) => pick(await client.run(document, variables, { signal })) ?? null,
    placeholderData: keepPreviousData,
    ...LIVE,
  })
  const skipped = Math.max(0, Number.parseInt(here.skipped, 10) || 0)
  const after = data?.pageInfo.hasNextPage && data.pageInfo.endCursor

  function next(): void {
    if (!after || isPlaceholderData) return
    cameFrom.set(after, here)
    setUrlParams({ after, skipped: String(skipped + data.nodes.length) })
  }

  return {
    ...{ error, refetch, skipped },
    data: data === null ? [] : data?.nodes,
    isOutdated: isPlaceholderData,
    total: data?.totalCount,
    previous: here.after ? () => setUrlParams(cameFrom.get(here.after) ?? { after: '', skipped: '' }) : undefined,
    next: after ? next : undefined,
  }
}
