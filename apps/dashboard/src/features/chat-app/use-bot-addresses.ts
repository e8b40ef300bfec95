import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'

const BotAddresses = graphql(`
  query BotAddresses($communityId: ID!) { community(id: $communityId) { bots { nodes { name inboxId address } } } }
`)

/** Empty for a reviewer, who may see the queue and nothing else. */
export function useBotAddresses(): { name: string; inboxId: string; address: string }[] {
  const { id: communityId, may } = useCommunity()
  const { data } = useApiQuery(BotAddresses, { communityId }, { enabled: may('community.read'), staleTime: 60_000 })
  return data?.community?.bots.nodes ?? []
}
