import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'

const WaitingCount = graphql(`
  query WaitingCount($communityId: ID!) { community(id: $communityId) { invitations(first: 1) { totalCount } } }
`)

export function useWaitingCount(): number {
  const { data } = useApiQuery(WaitingCount, { communityId: useCommunity().id }, { refetchInterval: 5000 })
  return data?.community?.invitations.totalCount ?? 0
}
