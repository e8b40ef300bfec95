import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'

const JoinCount = graphql(`
  query JoinCount($communityId: ID!) {
    community(id: $communityId) { joinRequests(first: 0, status: [WAITING]) { totalCount } }
  }
`)

export function useJoinCount(): number {
  const { id: communityId, may } = useCommunity()
  const { data } = useApiQuery(JoinCount, { communityId }, { refetchInterval: 10_000, enabled: may('members.manage') })
  return data?.community?.joinRequests.totalCount ?? 0
}
