import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'

const TroubleCount = graphql(`
  query TroubleCount($communityId: ID!) {
    community(id: $communityId) { groupHealth(needsAttention: true, first: 0) { totalCount } }
  }
`)

export function useTroubleCount(): number {
  const { id: communityId, may } = useCommunity()
  const { data } = useApiQuery(
    TroubleCount,
    { communityId },
    { refetchInterval: 30_000, enabled: may('community.read') },
  )
  return data?.community?.groupHealth.totalCount ?? 0
}
