import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'

const UnreadCount = graphql(`
  query UnreadCount($communityId: ID!) { community(id: $communityId) { threads(first: 0, unread: true) { totalCount } } }
`)

export function useUnreadCount(): number {
  const { id: communityId, may } = useCommunity()
  const { data } = useApiQuery(UnreadCount, { communityId }, { enabled: may('threads.use'), refetchInterval: 10_000 })
  return data?.community?.threads.totalCount ?? 0
}
