import type { UseQueryResult } from '@tanstack/react-query'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { SuperAdminsQuery } from '../../gen/graphql.ts'
import { useCommunity } from '../communities/community-context.ts'

graphql(`
  fragment SuperAdmin on PersonInGroups { inboxId addresses bot { name } groups { id name } }
`)

const SuperAdmins = graphql(`
  query SuperAdmins($communityId: ID!) { community(id: $communityId) { superAdmins { ...SuperAdmin } } }
`)

export function useSuperAdmins(): UseQueryResult<SuperAdminsQuery> {
  return useApiQuery(SuperAdmins, { communityId: useCommunity().id })
}
