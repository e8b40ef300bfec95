import { ListChecks } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useTableQuery } from '../../api/use-table-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { FleetOperationFragment, OperationStatus } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Empty } from '../../ui/empty.tsx'
import type { Column } from '../../ui/table/column.tsx'
import { NoMatch } from '../../ui/table/no-match.tsx'
import { Table } from '../../ui/table/table.tsx'
import { Toolbar } from '../../ui/table/toolbar.tsx'
import { type Filter, useFilters, useSort } from '../../ui/table/view.ts'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { hasEnded, operationBadge, operationPath } from '../operations/operation-words.ts'
import { Actor } from '../people/actor.tsx'
import { Sentence } from '../people/sentence.tsx'
import { ProgressBar, tallyOf } from './progress-bar.tsx'

const FleetOperations = graphql(`
  query FleetOperations($communityId: ID!, $search: String, $status: [OperationStatus!], $oldestFirst: Boolean, $after: String) {
    community(id: $communityId) {
      operations(first: 25, search: $search, status: $status, oldestFirst: $oldestFirst, after: $after) {
        nodes { ...FleetOperation } pageInfo { hasNextPage endCursor } totalCount
      }
    }
  }
`)

const FILTERS: Filter<{ status?: OperationStatus[] }>[] = [
  {
    param: 'status',
    label: 'Status',
    options: [
      ['', 'Any status', {}],
      ['awaiting', 'Awaiting approval', { status: ['AWAITING_APPROVAL'] }],
      ['under-way', 'Under way', { status: ['PENDING', 'RUNNING'] }],
      ['succeeded', 'Succeeded', { status: ['SUCCEEDED'] }],
      ['failed', 'Failed, even in part', { status: ['FAILED', 'PARTLY_SUCCEEDED'] }],
      ['called-off', 'Called off', { status: ['CANCELLED'] }],
    ],
  },
]

const COLUMNS: Column<FleetOperationFragment>[] = [
  { title: 'Operation', cell: (operation) => <Summary operation={operation} /> },
  {
    title: 'Status',
    width: 'w-40',
    cell: (operation) => (
      <Badge
        {...(operation.viewerCanApprove ? { tone: 'warn', label: 'Yours to review' } : operationBadge(operation))}
      />
    ),
  },
  { title: 'Asked for by', width: 'w-44', minor: true, cell: ({ requestedBy }) => <Actor {...requestedBy} /> },
  {
    title: 'Asked',
    width: 'w-36',
    sort: { key: 'ASKED', descending: true },
    cell: ({ createdAt }) => <Time at={createdAt} />,
  },
]

export function OperationTable(): ReactNode {
  const { variables, narrowed } = useFilters(FILTERS)
  const sort = useSort(['ASKED'], true)
  const given = { communityId: useCommunity().id, ...variables, oldestFirst: !sort.descending }
  const query = useTableQuery(FleetOperations, given, ({ community }) => community?.operations)
  const empty = narrowed ? (
    <NoMatch title="No operation matches">Search by what it does, or by who asked for it.</NoMatch>
  ) : (
    <Empty icon={ListChecks} title="No operations yet">
      Hand over the role of someone who has left the team, roll out a minimum version or apply a template, and follow it
      here.
    </Empty>
  )
  return (
    <>
      <Toolbar search="Search operations" filters={FILTERS} />
      <Table label="Operations" {...{ query, sort, empty }} columns={COLUMNS} keyOf={({ id }) => id} />
    </>
  )
}

function Summary({ operation }: { operation: FleetOperationFragment }) {
  const { summary, status, group, progress, stage, waitsUntil } = operation
  const counted = status !== 'AWAITING_APPROVAL' && progress && progress.total > 0 && progress
  return (
    <div className="space-y-0.5">
      <Link prefetch={false} href={operationPath(operation)} className="row-link font-medium">
        {group && <bdi>{groupName(group)}: </bdi>}
        <Sentence text={summary} />
      </Link>
      <div className="flex flex-wrap items-center gap-x-2 text-soft text-xs tabular-nums empty:hidden">
        {counted && !hasEnded(operation) && <ProgressBar progress={counted} className="h-1.5 w-14 shrink-0" />}
        {counted && <span>{tallyOf(counted)}</span>}
        {stage && (
          <span>
            <Sentence text={stage} />
            {waitsUntil && (
              <>
                , until <Time at={waitsUntil} />
              </>
            )}
          </span>
        )}
      </div>
    </div>
  )
}
