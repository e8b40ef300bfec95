import type { TypedDocument } from '@reeve/client'
import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { client } from './client.ts'
import { keyOf } from './use-api-query.ts'
import type { Connection } from './use-paged-query.ts'

/** All pages of a connection. Unless `live`, they are read once, so that a dialog confirms what it showed. */
export function useEveryNode<Result, Variables extends { after?: string | null }, Node>(
  document: TypedDocument<Result, Variables>,
  variables: NoInfer<Variables>,
  pick: (result: Result) => Connection<Node> | undefined,
  { live = false } = {},
): UseQueryResult<Node[]> {
  async function readFrom(after: string | null, signal: AbortSignal): Promise<Node[]> {
    const page = pick(await client.run(document, { ...variables, after }, { signal }))
    if (!page?.pageInfo.hasNextPage) return page?.nodes ?? []
    return [...page.nodes, ...(await readFrom(page.pageInfo.endCursor, signal))]
  }
  return useQuery({
    queryKey: keyOf(document, variables),
    queryFn: ({ signal }) => readFrom(null, signal),
    // The more there is to read, the less often.
    refetchInterval: ({ state }) => live && Math.max(5000, 60 * (state.data?.length ?? 0)),
    ...(!live && { staleTime: 'static', gcTime: 0 }),
  })
}
