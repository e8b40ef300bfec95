import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'
import { useTroubleCount } from '../health/use-trouble-count.ts'

const Waiting = graphql(`
  query Waiting($communityId: ID!, $cases: Boolean!, $joins: Boolean!, $threads: Boolean!) {
    community(id: $communityId) {
      cases(first: 0, status: [OPEN, ESCALATED]) @include(if: $cases) { totalCount }
      escalated: cases(first: 0, status: [ESCALATED]) @include(if: $cases) { totalCount }
      appeals: cases(first: 0, status: [OPEN, ESCALATED], source: APPEAL) @include(if: $cases) { totalCount }
      joins: joinRequests(first: 0, status: [WAITING]) @include(if: $joins) { totalCount }
      unread: threads(first: 0, unread: true) @include(if: $threads) { totalCount }
      approvals: operations(first: 0, status: [AWAITING_APPROVAL]) { totalCount }
      invitations(first: 0) { totalCount }
    }
  }
`)

export type Attention = Record<
  'cases' | 'escalated' | 'appeals' | 'joins' | 'unread' | 'approvals' | 'invitations' | 'troubled',
  number
>

/** How much waits for the operator. What their role may not see counts as none. */
export function useAttention(): { data: Attention | undefined; error: Error | null; refetch(): unknown } {
  const { id: communityId, may } = useCommunity()
  const variables = { communityId, cases: may('cases.work'), joins: may('members.manage'), threads: may('threads.use') }
  const { data, error, refetch } = useApiQuery(Waiting, variables, { ...LIVE, enabled: may('community.read') })
  const troubled = useTroubleCount()
  const total = (list: Exclude<keyof Attention, 'troubled'>): number => data?.community?.[list]?.totalCount ?? 0
  const counts = data && {
    ...{ cases: total('cases'), escalated: total('escalated'), appeals: total('appeals'), joins: total('joins') },
    ...{ unread: total('unread'), approvals: total('approvals'), invitations: total('invitations'), troubled },
  }
  return { data: counts, error, refetch }
}
