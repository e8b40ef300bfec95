import { ScrollText } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Empty } from '../../ui/empty.tsx'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName, groupPath } from '../groups/group-words.ts'
import { Actor } from '../people/actor.tsx'
import { Sentence } from '../people/sentence.tsx'
import type { AuditFilter } from './audit-filters.tsx'

const AuditLog = graphql(`
  query AuditLog($communityId: ID!, $groupId: ID, $search: String, $actorKind: ActorKind, $since: DateTime, $until: DateTime, $after: String) {
    community(id: $communityId) {
      auditLog(groupId: $groupId, search: $search, actorKind: $actorKind, since: $since, until: $until, after: $after) {
        nodes { sequence at summary actor { kind name } group { id name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

/** The community's log, or one group's part of it. */
export function AuditList({ groupId, filter = {} }: { groupId?: string; filter?: AuditFilter }): ReactNode {
  const variables = { communityId: useCommunity().id, groupId, ...filter }
  const entries = usePagedQuery(AuditLog, variables, ({ community }) => community?.auditLog, {
    refetchInterval: 10_000,
  })
  const empty =
    Object.keys(filter).length > 0 ? (
      <Empty icon={ScrollText} title="No entry matches">
        Try fewer words, or more days.
      </Empty>
    ) : (
      <Empty icon={ScrollText} title="Nothing recorded yet">
        Changes appear here as they happen.
      </Empty>
    )
  return (
    <PagedList label="Audit log" query={entries} empty={empty}>
      {({ sequence, at, summary, actor, group }) => (
        <Row key={sequence} className="items-start gap-y-1 py-3 max-sm:flex-wrap">
          <div className="w-36 shrink-0 max-sm:flex-1">
            <Actor {...actor} />
          </div>
          <p className="min-w-0 max-sm:order-last max-sm:w-full max-sm:pl-7 sm:flex-1">
            <Sentence text={summary} />
          </p>
          {group && !groupId && (
            <Link
              href={groupPath(group)}
              className="max-w-28 truncate text-soft hover:text-ink hover:underline lg:max-w-44"
            >
              <bdi>{groupName(group)}</bdi>
            </Link>
          )}
          <span className="text-right sm:w-26 shrink-0 text-soft text-xs/5">
            <Time at={at} />
          </span>
        </Row>
      )}
    </PagedList>
  )
}
