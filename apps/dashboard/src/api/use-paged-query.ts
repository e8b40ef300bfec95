import type { TypedDocument } from '@reeve/client'
import { type UseInfiniteQueryResult, useInfiniteQuery } from '@tanstack/react-query'
import { client } from './client.ts'
import { keyOf, LIVE } from './use-api-query.ts'

export interface Connection<Node> {
  nodes: Node[]
  pageInfo: { hasNextPage: boolean; endCursor: string | null }
}

export type PagedQuery<Node> = UseInfiniteQueryResult<Node[]>

/** Follows a connection page by page. The document takes `$after`, and `pick` finds the connection in its result. */
export function usePagedQuery<Result, Variables extends { after?: string | null }, Node>(
  document: TypedDocument<Result, Variables>,
  variables: NoInfer<Variables>,
  pick: (result: Result) => Connection<Node> | undefined,
  options = LIVE,
): PagedQuery<Node> {
  return useInfiniteQuery({
    queryKey: keyOf(document, variables),
    queryFn: async ({ pageParam, signal }) =>
      pick(await client.run(document, { ...variables, after: pageParam }, { signal })) ?? null,
    initialPageParam: null as string | null,
    getNextPageParam: (page) => (page?.pageInfo.hasNextPage ? page.pageInfo.endCursor : null),
    select: ({ pages }) => pages.flatMap((page) => page?.nodes ?? []),
    ...options,
  })
}
