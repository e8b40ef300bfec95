import { TriangleAlert } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'
import { Initial } from '../../ui/initial.tsx'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { BotName } from '../people/person.tsx'
import { groupName, groupPath, statusBadge } from './group-words.ts'

const Groups = graphql(`
  query Groups($communityId: ID!, $search: String, $after: String) {
    community(id: $communityId) {
      groups(search: $search, after: $after) {
        nodes {
          id name description status mayBeForked drift warnings { kind }
          bot { name }
          members(first: 1) { totalCount }
        }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

export function GroupList({ search, empty }: { search: string; empty: ReactNode }): ReactNode {
  const variables = { communityId: useCommunity().id, search: search || null }
  const groups = usePagedQuery(Groups, variables, ({ community }) => community?.groups, { refetchInterval: 10_000 })
  return (
    <PagedList label="Groups" query={groups} empty={empty}>
      {(group) => (
        <Row key={group.id} className="hover:bg-canvas">
          <Initial name={groupName(group)} />
          <div className="flex min-w-0 flex-1 items-center gap-2.5">
            <Link
              href={groupPath(group)}
              className="truncate font-medium outline-none after:absolute after:inset-0 after:rounded-lg after:-outline-offset-2 after:outline-accent focus-visible:after:outline-2"
            >
              <bdi>{groupName(group)}</bdi>
            </Link>
            {(group.status !== 'ACTIVE' || group.mayBeForked) && <Badge {...statusBadge(group)} />}
            {group.drift.length > 0 && <Badge tone="warn" label="Drifted" />}
            {group.warnings.length > 0 && <WarningCount amount={group.warnings.length} />}
            <bdi className="flex-1 truncate text-soft max-lg:hidden">{group.description}</bdi>
          </div>
          <div className="w-36 max-sm:hidden">
            <BotName name={group.bot.name} />
          </div>
          <span className="shrink-0 text-right text-soft tabular-nums sm:w-24">
            {count(group.members.totalCount, 'member')}
          </span>
        </Row>
      )}
    </PagedList>
  )
}

function WarningCount({ amount }: { amount: number }) {
  const words = count(amount, 'warning')
  return (
    <span role="img" aria-label={words} className="flex shrink-0 items-center gap-1 text-soft text-xs tabular-nums">
      <TriangleAlert className="size-3.5 text-warn" />
      <span className="max-sm:hidden">{words}</span>
    </span>
  )
}
