import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { client } from '../../api/client.ts'
import { keyOf } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { ChecklistQuery } from '../../gen/graphql.ts'
import { isNeeded, readUntilGoverned } from './progress.ts'

const Checklist = graphql(`
  query Checklist($communityId: ID!, $after: String) {
    deployment { network demo { communityId } }
    community(id: $communityId) {
      bots(first: 20) { nodes { ...Bot } }
      rules(first: 100, mode: ENFORCE) { nodes { groupIds } }
      groups(after: $after) {
        nodes {
          id name status botRole
          members(first: 5) { nodes { bot { id } } }
          superAdmins: members(first: 5, role: SUPER_ADMIN) { nodes { bot { id } } }
        }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

/** Polls for as long as the checklist is needed. The more groups there are to read, the less often. */
export function useChecklist(communityId: string, { enabled }: { enabled: boolean }): UseQueryResult<ChecklistQuery> {
  return useQuery({
    queryKey: keyOf(Checklist, { communityId }),
    queryFn: ({ signal }) =>
      readUntilGoverned(communityId, (after) => client.run(Checklist, { communityId, after }, { signal })),
    enabled,
    refetchInterval: ({ state: { data } }) =>
      (!data || isNeeded(data, communityId)) && Math.max(2000, 200 * (data?.community?.groups.nodes.length ?? 0)),
  })
}
