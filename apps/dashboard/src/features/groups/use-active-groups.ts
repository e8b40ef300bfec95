import { useEveryNode } from '../../api/use-every-node.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'

const JoinableGroups = graphql(`
  query JoinableGroups($communityId: ID!, $after: String) {
    community(id: $communityId) {
      groups(first: 250, after: $after) { nodes { id name status } pageInfo { hasNextPage endCursor } }
    }
  }
`)

/** All to which a bot can add people. */
export function useActiveGroups(): {
  data: { id: string; name: string }[] | undefined
  error: Error | null
  refetch(): unknown
} {
  const { data, error, refetch } = useEveryNode(
    JoinableGroups,
    { communityId: useCommunity().id },
    ({ community }) => community?.groups,
  )
  return { data: data?.filter(({ status }) => status === 'ACTIVE'), error, refetch }
}
