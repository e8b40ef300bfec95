import type { UseQueryResult } from '@tanstack/react-query'
import { useEveryNode } from '../../api/use-every-node.ts'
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

/** The minimum version of each group that a bot is in. */
export function useFloors(): Pick<UseQueryResult<FloorFragment[]>, 'data' | 'error' | 'refetch'> {
  const variables = { communityId: useCommunity().id }
  const { data, error, refetch } = useEveryNode(Floors, variables, ({ community }) => community?.groups, { live: true })
  return { data: data?.filter(({ status }) => status !== 'INVITED' && status !== 'REMOVED'), error, refetch }
}
