import { ScrollText } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useTableQuery } from '../../api/use-table-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { AuditEntryFragment } from '../../gen/graphql.ts'
import { Empty } from '../../ui/empty.tsx'
import type { Column } from '../../ui/table/column.tsx'
import { Table } from '../../ui/table/table.tsx'
import { useSort } from '../../ui/table/view.ts'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName, groupPath } from '../groups/group-words.ts'
import { Actor } from '../people/actor.tsx'
import { Sentence } from '../people/sentence.tsx'
import { AuditFilters, useAuditFilter } from './audit-filters.tsx'

graphql(`
  fragment AuditEntry on AuditEntry { sequence at summary actor { kind name } group { id name } }
`)

// No total: the log can hold millions of entries, and this is read every few seconds.
const AuditLog = graphql(`
  query AuditLog(
    $communityId: ID!, $groupId: ID, $inboxId: String, $search: String, $actorKind: ActorKind, $since: DateTime,
    $until: DateTime, $oldestFirst: Boolean, $after: String
  ) {
    community(id: $communityId) {
      auditLog(
        groupId: $groupId, inboxId: $inboxId, search: $search, actorKind: $actorKind, since: $since, until: $until,
        oldestFirst: $oldestFirst, after: $after
      ) { nodes { ...AuditEntry } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const COLUMNS: Record<'what' | 'who' | 'group' | 'when', Column<AuditEntryFragment>> = {
  what: { title: 'What happened', cell: ({ summary }) => <Sentence text={summary} /> },
  who: { title: 'Who', width: '@4xl:w-48 w-36', cell: ({ actor }) => <Actor {...actor} /> },
  group: {
    title: 'Group',
    width: '@4xl:w-44 w-28',
    cell: ({ group }) =>
      group && (
        <Link prefetch={false} href={groupPath(group)} className="block truncate hover:text-ink hover:underline">
          <bdi>{groupName(group)}</bdi>
        </Link>
      ),
  },
  when: { title: 'When', width: 'w-36', sort: { key: 'WHEN', descending: true }, cell: ({ at }) => <Time at={at} /> },
}

/** The community's log, or a group's or a member's part of it. */
export function AuditTable({ scope = {} }: { scope?: { groupId?: string; inboxId?: string } }): ReactNode {
  const filter = useAuditFilter()
  const sort = useSort(['WHEN'], true)
  const variables = { communityId: useCommunity().id, ...scope, ...filter, oldestFirst: !sort.descending }
  const query = useTableQuery(AuditLog, variables, ({ community }) => community?.auditLog)
  const narrowed = Object.keys(filter).length > 0
  const empty = (
    <Empty icon={ScrollText} title={narrowed ? 'No entry matches' : 'Nothing recorded yet'}>
      {narrowed ? 'Try fewer words, or more days.' : 'Changes appear here as they happen.'}
    </Empty>
  )
  const { what, who, group, when } = COLUMNS
  return (
    <div className="space-y-4">
      <AuditFilters />
      <Table
        label="Audit log"
        {...{ query, sort, empty }}
        columns={[what, who, !scope.groupId && group, when]}
        keyOf={({ sequence }) => String(sequence)}
      />
    </div>
  )
}
