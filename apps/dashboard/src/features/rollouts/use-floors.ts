import { useEffect } from 'react'
import { type PagedQuery, usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { FloorFragment } from '../../gen/graphql.ts'
import { useCommunity } from '../communities/community-context.ts'

graphql(`
  fragment Floor on Group { id name status minVersion }
`)

const Floors = graphql(`
  query Floors($communityId: ID!, $after: String) {
    community(id: $communityId) {
      groups(first: 250, after: $after) { nodes { ...Floor } pageInfo { hasNextPage endCursor } }
    }
  }
`)

/** The minimum version of each group that a bot is in. It has no data until every page was read. */
export function useFloors(): Pick<PagedQuery<FloorFragment>, 'data' | 'error' | 'refetch'> {
  const communityId = useCommunity().id
  const { data, error, refetch, hasNextPage, isFetching, fetchNextPage } = usePagedQuery(
    Floors,
    { communityId },
    ({ community }) => community?.groups,
  )
  const groups = data?.filter(({ status }) => status !== 'INVITED' && status !== 'REMOVED')
  const read = data?.length
  useEffect(() => {
    if (read && hasNextPage && !isFetching && !error) void fetchNextPage()
  }, [read, hasNextPage, isFetching, error, fetchNextPage])
  return { data: hasNextPage ? undefined : groups, error, refetch }
}
