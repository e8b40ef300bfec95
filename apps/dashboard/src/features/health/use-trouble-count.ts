import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'

const TroubleCount = graphql(`
  query TroubleCount($communityId: ID!) {
    community(id: $communityId) { groupHealth(needsAttention: true, first: 0) { totalCount } }
  }
`)

export function useTroubleCount(): number {
  const { data } = useApiQuery(TroubleCount, { communityId: useCommunity().id }, { refetchInterval: 30_000 })
  return data?.community?.groupHealth.totalCount ?? 0
}
