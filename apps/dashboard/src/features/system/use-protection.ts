import type { UseQueryResult } from '@tanstack/react-query'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { ProtectionQuery } from '../../gen/graphql.ts'
import { useCommunity } from '../communities/community-context.ts'

const Protection = graphql(`
  query Protection($communityId: ID!, $seesGroups: Boolean!) {
    deployment { network networkHealth workerRunning queueRunning cutoverAt }
    community(id: $communityId) @include(if: $seesGroups) {
      lapses(inGroups: true, first: 1) { totalCount nodes { explanation group { name } } }
    }
  }
`)

export function useProtection(): UseQueryResult<ProtectionQuery> {
  const { id: communityId, may } = useCommunity()
  return useApiQuery(Protection, { communityId, seesGroups: may('community.read') }, LIVE)
}
