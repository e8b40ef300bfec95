import type { TypedDocument } from '@reeve/client'
import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { client } from '../../api/client.ts'
import { keyOf } from '../../api/use-api-query.ts'

interface Connection<Node> {
  nodes: Node[]
  pageInfo: { hasNextPage: boolean; endCursor: string | null }
}

/** All pages of a connection, read once for as long as the dialog is open: what is confirmed is what was shown. */
export function useEveryNode<Result, Variables extends { after?: string | null }, Node>(
  document: TypedDocument<Result, Variables>,
  variables: NoInfer<Variables>,
  pick: (result: Result) => Connection<Node> | undefined,
): UseQueryResult<Node[]> {
  async function readFrom(after: string | null, signal: AbortSignal): Promise<Node[]> {
    const page = pick(await client.run(document, { ...variables, after }, { signal }))
    if (!page?.pageInfo.hasNextPage) return page?.nodes ?? []
    return [...page.nodes, ...(await readFrom(page.pageInfo.endCursor, signal))]
  }
  return useQuery({
    queryKey: keyOf(document, variables),
    queryFn: ({ signal }) => readFrom(null, signal),
    staleTime: 'static',
    gcTime: 0,
  })
}
