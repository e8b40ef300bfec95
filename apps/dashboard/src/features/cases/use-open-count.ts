import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'

const OpenCaseCount = graphql(`
  query OpenCaseCount($communityId: ID!) {
    community(id: $communityId) { cases(first: 0, status: [OPEN, ESCALATED]) { totalCount } }
  }
`)

export function useOpenCaseCount(): number {
  const { id: communityId, may } = useCommunity()
  const { data } = useApiQuery(OpenCaseCount, { communityId }, { refetchInterval: 5000, enabled: may('cases.work') })
  return data?.community?.cases.totalCount ?? 0
}
