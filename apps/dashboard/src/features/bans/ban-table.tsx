import { Ban } from 'lucide-react'
import type { ReactNode } from 'react'
import { useTableQuery } from '../../api/use-table-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { BanFragment, BansQueryVariables } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import type { Column } from '../../ui/table/column.tsx'
import { NoMatch } from '../../ui/table/no-match.tsx'
import { SelectionBar } from '../../ui/table/selection-bar.tsx'
import { Table } from '../../ui/table/table.tsx'
import { Toolbar } from '../../ui/table/toolbar.tsx'
import { useSelection } from '../../ui/table/use-selection.ts'
import { type Filter, useFilters, useSort } from '../../ui/table/view.ts'
import { Time } from '../../ui/time.tsx'
import { useDialog } from '../../ui/use-dialog.ts'
import { useCommunity } from '../communities/community-context.ts'
import { Actor } from '../people/actor.tsx'
import { Person } from '../people/person.tsx'
import { UndoManyDialog } from '../sanctions/undo-many-dialog.tsx'
import { UnbanDialog } from './unban-dialog.tsx'

graphql(`
  fragment Ban on Ban { id member inboxId reason expiresAt createdAt source imposedBy { kind name } }
`)

const Bans = graphql(`
  query Bans($communityId: ID!, $search: String, $origin: BanOrigin, $oldestFirst: Boolean, $after: String) {
    community(id: $communityId) {
      bans(search: $search, origin: $origin, oldestFirst: $oldestFirst, after: $after) {
        nodes { ...Ban } pageInfo { hasNextPage endCursor } totalCount
      }
    }
  }
`)

const FILTERS: Filter<Pick<BansQueryVariables, 'origin'>>[] = [
  {
    param: 'source',
    label: 'Source',
    options: [
      ['', 'All sources', {}],
      ['own', 'Our own', { origin: 'OWN' }],
      ['followed', 'Followed lists', { origin: 'FOLLOWED' }],
    ],
  },
]

const COLUMNS: Column<BanFragment>[] = [
  {
    title: 'Member and reason',
    cell: ({ member, inboxId, reason }) => (
      <>
        <Person id={inboxId ?? member} copyable />
        <p className="pl-7 text-soft">
          <bdi>{reason}</bdi>
        </p>
      </>
    ),
  },
  {
    title: 'By',
    width: 'w-44',
    cell: ({ source, imposedBy }) =>
      imposedBy ? (
        <Actor {...imposedBy} />
      ) : (
        <span className="flex items-center gap-2">
          <bdi className="truncate">{source}</bdi> <Badge tone="accent" label="Followed" />
        </span>
      ),
  },
  {
    title: 'Banned',
    width: 'w-36',
    sort: { key: 'BANNED', descending: true },
    cell: ({ createdAt }) => <Time at={createdAt} />,
  },
  {
    title: 'Lasts',
    width: '@4xl:w-48 w-28',
    cell: ({ expiresAt }) =>
      expiresAt ? (
        <>
          Until <Time at={expiresAt} />
        </>
      ) : (
        'For good'
      ),
  },
]

const idOf = ({ id }: BanFragment): string => id

export function BanTable(): ReactNode {
  const { id: communityId, may, viewerGroupIds } = useCommunity()
  const canLift = may('sanctions.impose') && !viewerGroupIds
  const { variables, narrowed } = useFilters(FILTERS)
  const sort = useSort(['BANNED'], true)
  const query = useTableQuery(
    Bans,
    { communityId, ...variables, oldestFirst: !sort.descending },
    ({ community }) => community?.bans,
  )
  // A followed list's ban is not ours to undo. It takes an exception, one at a time.
  const selection = useSelection(
    query.data?.filter(({ source }) => source === null),
    idOf,
  )
  const [dialog, open] = useDialog()

  const unban = (ban: BanFragment): ReactNode => (
    <Button size="small" onClick={() => open((close) => <UnbanDialog ban={ban} onClose={close} />)}>
      Unban
    </Button>
  )
  const empty = narrowed ? (
    <NoMatch title="No ban matches">Search by name, address, inbox id or reason.</NoMatch>
  ) : (
    <Empty icon={Ban} title="Nobody is banned">
      You can ban someone before they ever join.
    </Empty>
  )
  return (
    <>
      <Toolbar search="Search bans" filters={FILTERS} />
      <Table
        label="Bans"
        {...{ query, sort, empty }}
        columns={COLUMNS}
        keyOf={idOf}
        selection={canLift && selection}
        action={canLift && unban}
      />
      <SelectionBar selection={selection} noun="ban">
        <Button
          size="small"
          onClick={() =>
            open((close) => <UndoManyDialog sanctionIds={selection.rows.map(idOf)} noun="ban" onClose={close} />)
          }
        >
          Undo all
        </Button>
      </SelectionBar>
      {dialog}
    </>
  )
}
