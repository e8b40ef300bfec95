import type { UseQueryResult } from '@tanstack/react-query'
import { useEveryNode } from '../../api/use-every-node.ts'
import { graphql } from '../../gen/gql.ts'
import type { NamedGroupFragment } from '../../gen/graphql.ts'
import { useCommunity } from '../communities/community-context.ts'

graphql(`
  fragment NamedGroup on Group { id name status }
`)

const AllGroups = graphql(`
  query AllGroups($communityId: ID!, $after: String) {
    community(id: $communityId) {
      groups(first: 250, after: $after) { nodes { ...NamedGroup } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function useAllGroups(): UseQueryResult<NamedGroupFragment[]> {
  return useEveryNode(AllGroups, { communityId: useCommunity().id }, ({ community }) => community?.groups)
}

/** All to which a bot can add people. */
export function useActiveGroups(): Pick<UseQueryResult<NamedGroupFragment[]>, 'data' | 'error' | 'refetch'> {
  const { data, error, refetch } = useAllGroups()
  return { data: data?.filter(({ status }) => status === 'ACTIVE'), error, refetch }
}
