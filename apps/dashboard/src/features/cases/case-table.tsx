import type { ReactNode } from 'react'
import { type TableQuery, useTableQuery } from '../../api/use-table-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { CaseSummaryFragment, QueueQueryVariables } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import type { Column } from '../../ui/table/column.tsx'
import { Table } from '../../ui/table/table.tsx'
import type { Selection } from '../../ui/table/use-selection.ts'
import type { Sort } from '../../ui/table/view.ts'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { Person } from '../people/person.tsx'
import { CaseBadges } from './case-badges.tsx'

graphql(`
  fragment CaseSummary on Case {
    id source status observed title outcome flagCount createdAt subjectInboxId groupId groupName claim { name mine until }
  }
`)

const Queue = graphql(`
  query Queue(
    $communityId: ID!, $after: String, $status: [CaseStatus!], $source: CaseSource, $observed: Boolean,
    $claimed: CaseClaimed, $member: MemberRef, $search: String, $newestFirst: Boolean
  ) {
    community(id: $communityId) {
      cases(
        after: $after, status: $status, source: $source, observed: $observed, claimed: $claimed, member: $member,
        search: $search, newestFirst: $newestFirst
      ) { nodes { ...CaseSummary } pageInfo { hasNextPage endCursor } totalCount }
    }
  }
`)

export type CaseFilter = Omit<QueueQueryVariables, 'communityId' | 'after'>

export function useCases(filter: CaseFilter): TableQuery<CaseSummaryFragment> {
  return useTableQuery(Queue, { communityId: useCommunity().id, ...filter }, ({ community }) => community?.cases)
}

const MEMBER: Column<CaseSummaryFragment> = {
  title: 'Member',
  width: 'w-48',
  cell: ({ subjectInboxId }) => <Person id={subjectInboxId} plain />,
}

const CIRCUMSTANCES: Column<CaseSummaryFragment>[] = [
  {
    title: 'Status',
    width: 'w-40',
    cell: (about) => (
      <span className="flex flex-wrap gap-1">
        <CaseBadges about={about} />
      </span>
    ),
  },
  {
    title: 'Group',
    width: 'w-40',
    minor: true,
    cell: ({ groupName: name }) => name !== null && <bdi className="block truncate">{groupName({ name })}</bdi>,
  },
  {
    title: 'Opened',
    width: 'w-36',
    sort: { key: 'OPENED', descending: true },
    cell: ({ createdAt }) => <Time at={createdAt} />,
  },
]

interface CaseTableProps {
  query: TableQuery<CaseSummaryFragment>
  sort: Sort
  empty: ReactNode
  onOpen: (caseId: string) => void
  ofOneMember?: boolean
  selection?: Selection<CaseSummaryFragment>
  current?: string | undefined
}

export function CaseTable({ onOpen, ofOneMember, ...table }: CaseTableProps): ReactNode {
  const what: Column<CaseSummaryFragment> = {
    title: 'Case',
    cell: ({ id, title, flagCount }) => (
      <span className="flex items-center gap-2">
        <button type="button" onClick={() => onOpen(id)} className="row-link min-w-0 text-left font-medium">
          <bdi className="line-clamp-2">{title}</bdi>
        </button>
        {flagCount > 1 && <Badge label={`× ${flagCount.toLocaleString('en')}`} />}
      </span>
    ),
  }
  return (
    <Table label="Cases" {...table} columns={[what, !ofOneMember && MEMBER, ...CIRCUMSTANCES]} keyOf={({ id }) => id} />
  )
}
