import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { CaseSummaryFragment } from '../../gen/graphql.ts'
import { List } from '../../ui/list.tsx'
import { Time } from '../../ui/time.tsx'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { useCommunity } from '../communities/community-context.ts'
import { CaseBadges } from './case-badges.tsx'

const CasesOfMember = graphql(`
  query CasesOfMember($communityId: ID!, $member: MemberRef!) {
    community(id: $communityId) { cases(member: $member, newestFirst: true, first: 10) { nodes { ...CaseSummary } } }
  }
`)

/** The member's latest cases, which for an appeal hold what led to the sanction. */
export function OtherCases({ about }: { about: CaseSummaryFragment }): ReactNode {
  const { data } = useApiQuery(CasesOfMember, { communityId: useCommunity().id, member: about.subjectInboxId })
  const [, open] = useUrlParam('case')
  const others = data?.community?.cases.nodes.filter(({ id }) => id !== about.id) ?? []
  if (others.length === 0) return null
  return (
    <List label="Their other cases">
      {others.map((other) => (
        <li key={other.id}>
          <button
            type="button"
            onClick={() => open(other.id)}
            className="flex min-h-10 w-full items-center gap-1.5 px-3 text-left -outline-offset-2 hover:bg-wash"
          >
            <bdi className="mr-auto truncate">{other.title}</bdi>
            <CaseBadges about={other} />
            <span className="text-soft text-xs">
              <Time at={other.createdAt} />
            </span>
          </button>
        </li>
      ))}
    </List>
  )
}
