import { type PagedQuery, usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { BotFragment } from '../../gen/graphql.ts'
import { useCommunity } from '../communities/community-context.ts'

graphql(`
  fragment Bot on Bot {
    id name inboxId address invitations registered skippedInvitations
    standby { id name }
    groups(first: 1) { totalCount }
  }
`)

const Bots = graphql(`
  query Bots($communityId: ID!, $after: String) {
    community(id: $communityId) {
      bots(first: 100, after: $after) { nodes { ...Bot } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function useBots(): PagedQuery<BotFragment> {
  return usePagedQuery(Bots, { communityId: useCommunity().id }, ({ community }) => community?.bots)
}
