import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { useTableQuery } from '../../api/use-table-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { ListedGroupFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import type { Column } from '../../ui/table/column.tsx'
import { NoMatch } from '../../ui/table/no-match.tsx'
import { SelectionBar } from '../../ui/table/selection-bar.tsx'
import { Table } from '../../ui/table/table.tsx'
import { Toolbar } from '../../ui/table/toolbar.tsx'
import { useSelection } from '../../ui/table/use-selection.ts'
import { useFilters, useSort } from '../../ui/table/view.ts'
import { Time } from '../../ui/time.tsx'
import { useDialog } from '../../ui/use-dialog.ts'
import { useCommunity } from '../communities/community-context.ts'
import { BotName } from '../people/person.tsx'
import { RolloutDialog } from '../rollouts/rollout-dialog.tsx'
import { ChooseTemplateDialog } from '../templates/choose-template-dialog.tsx'
import { GroupLink } from './group-link.tsx'

graphql(`
  fragment ListedGroup on Group {
    id name status mayBeForked minVersion lastMessageAt drift warnings { kind } bot { name } members(first: 0) { totalCount }
  }
`)

const Groups = graphql(`
  query Groups($communityId: ID!, $search: String, $sort: GroupSort, $descending: Boolean, $after: String) {
    community(id: $communityId) {
      groups(search: $search, sort: $sort, descending: $descending, after: $after) {
        nodes { ...ListedGroup } pageInfo { hasNextPage endCursor } totalCount
      }
    }
  }
`)

const COLUMNS: Column<ListedGroupFragment>[] = [
  {
    title: 'Name',
    sort: { key: 'NAME', descending: false },
    cell: (group) => (
      <GroupLink group={group}>
        {group.drift.length > 0 && <Badge tone="warn" label="Drifted" />}
        {group.warnings.length > 0 && <WarningCount amount={group.warnings.length} />}
      </GroupLink>
    ),
  },
  {
    title: 'Members',
    width: 'w-32',
    sort: { key: 'MEMBERS', descending: true },
    cell: ({ members }) => count(members.totalCount, 'member'),
  },
  { title: 'Run by', width: 'w-36', minor: true, cell: ({ bot }) => <BotName name={bot.name} /> },
  {
    title: 'Minimum version',
    width: 'w-32',
    minor: true,
    cell: ({ minVersion }) => <p className="truncate">{minVersion ?? 'None'}</p>,
  },
  { title: 'Last message', width: 'w-36', cell: ({ lastMessageAt }) => lastMessageAt && <Time at={lastMessageAt} /> },
]

const idOf = ({ id }: ListedGroupFragment): string => id

export function GroupTable({ none }: { none: ReactNode }): ReactNode {
  const { id: communityId, canManage } = useCommunity()
  const { variables, narrowed } = useFilters([])
  const sort = useSort(['NAME', 'MEMBERS'])
  const query = useTableQuery(
    Groups,
    { communityId, ...variables, sort: sort.key, descending: sort.descending },
    ({ community }) => community?.groups,
  )
  const selection = useSelection(
    query.data?.filter(({ status }) => status === 'ACTIVE'),
    idOf,
  )
  const [dialog, open] = useDialog()
  const groupIds = selection.rows.map(idOf)
  const empty = narrowed ? (
    <NoMatch title="No groups match">No group has “{variables.search}” in its name.</NoMatch>
  ) : (
    none
  )
  return (
    <>
      {(narrowed || query.data?.length !== 0) && <Toolbar search="Search groups" />}
      <Table
        label="Groups"
        {...{ query, sort, empty }}
        columns={COLUMNS}
        keyOf={idOf}
        selection={canManage && selection}
      />
      <SelectionBar selection={selection} noun="group">
        <Button
          size="small"
          onClick={() => open((close) => <ChooseTemplateDialog groupIds={groupIds} onClose={close} />)}
        >
          Attach a template
        </Button>
        <Button size="small" onClick={() => open((close) => <RolloutDialog groupIds={groupIds} onClose={close} />)}>
          Roll out a version
        </Button>
      </SelectionBar>
      {dialog}
    </>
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
