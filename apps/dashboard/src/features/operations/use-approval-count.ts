import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'

const ApprovalCount = graphql(`
  query ApprovalCount($communityId: ID!) {
    community(id: $communityId) { operations(first: 1, status: [AWAITING_APPROVAL]) { totalCount } }
  }
`)

export function useApprovalCount(): number {
  const { data } = useApiQuery(ApprovalCount, { communityId: useCommunity().id }, { refetchInterval: 5000 })
  return data?.community?.operations.totalCount ?? 0
}
