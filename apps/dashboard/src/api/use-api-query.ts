import type { TypedDocument } from '@reeve/client'
import { type QueryKey, type UseQueryOptions, type UseQueryResult, useQuery } from '@tanstack/react-query'
import { client } from './client.ts'

/** What is on show is read again this often, while its tab is visible. */
export const LIVE = { refetchInterval: 5000 }

/** The variables come first, so that the key `[{ groupId }]` matches every query about one group. */
export function keyOf(document: object, variables: unknown): QueryKey {
  return [variables, String(document)]
}

export function useApiQuery<Result, Variables>(
  document: TypedDocument<Result, Variables>,
  variables: NoInfer<Variables>,
  options?: Pick<UseQueryOptions<NoInfer<Result>>, 'enabled' | 'refetchInterval' | 'staleTime'>,
): UseQueryResult<Result> {
  return useQuery({
    queryKey: keyOf(document, variables),
    queryFn: ({ signal }) => client.run(document, variables, { signal }),
    ...options,
  })
}
