import { Gavel } from 'lucide-react'
import type { ReactNode } from 'react'
import { useTableQuery } from '../../api/use-table-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { SanctionFragment, SanctionKind, SanctionsQueryVariables } from '../../gen/graphql.ts'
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
import { SanctionSummary } from './sanction-summary.tsx'
import { canBeUndone, KINDS } from './sanction-words.ts'
import { UndoDialog } from './undo-dialog.tsx'
import { UndoManyDialog } from './undo-many-dialog.tsx'

const Sanctions = graphql(`
  query Sanctions(
    $communityId: ID!, $member: MemberRef, $search: String, $kinds: [SanctionKind!], $inForce: Boolean,
    $oldestFirst: Boolean, $after: String
  ) {
    community(id: $communityId) {
      sanctions(member: $member, search: $search, kinds: $kinds, inForce: $inForce, oldestFirst: $oldestFirst, after: $after) {
        nodes { ...Sanction } pageInfo { hasNextPage endCursor } totalCount
      }
    }
  }
`)

type Choice = Pick<SanctionsQueryVariables, 'kinds' | 'inForce'>

const FILTERS: Filter<Choice>[] = [
  {
    param: 'kind',
    label: 'Kind',
    options: [
      ['', 'All kinds', {}],
      ...Object.entries(KINDS).map(([kind, { noun }]): [string, string, Choice] => [
        kind.toLowerCase(),
        noun,
        { kinds: [kind as SanctionKind] },
      ]),
    ],
  },
  {
    param: 'status',
    label: 'Status',
    options: [
      ['', 'Past and present', {}],
      ['in-force', 'In force', { inForce: true }],
    ],
  },
]

const MEMBER: Column<SanctionFragment> = {
  title: 'Member',
  width: 'w-48',
  cell: ({ member, inboxId }) => member && <Person id={inboxId ?? member} />,
}

const WHAT: Column<SanctionFragment> = {
  title: 'Sanction',
  cell: (sanction) => <SanctionSummary sanction={sanction} />,
}

const CIRCUMSTANCES: Column<SanctionFragment>[] = [
  {
    title: 'By',
    width: 'w-44',
    minor: true,
    cell: ({ byLadder, imposedBy }) => (byLadder ? 'The strike ladder' : <Actor {...imposedBy} />),
  },
  {
    title: 'Given',
    width: 'w-36',
    sort: { key: 'GIVEN', descending: true },
    cell: ({ createdAt }) => <Time at={createdAt} />,
  },
]

const idOf = ({ id }: SanctionFragment): string => id

/** The community's sanctions, or one member's. */
export function SanctionTable({ member }: { member?: string }): ReactNode {
  const { id: communityId, may } = useCommunity()
  const canUndo = may('sanctions.impose')
  const { variables, narrowed } = useFilters(FILTERS)
  const sort = useSort(['GIVEN'], true)
  const query = useTableQuery(
    Sanctions,
    { communityId, member, ...variables, oldestFirst: !sort.descending },
    ({ community }) => community?.sanctions,
  )
  const selection = useSelection(query.data?.filter(canBeUndone), idOf)
  const [dialog, open] = useDialog()

  const undo = (sanction: SanctionFragment): ReactNode =>
    canBeUndone(sanction) && (
      <Button size="small" onClick={() => open((close) => <UndoDialog sanction={sanction} onClose={close} />)}>
        Undo
      </Button>
    )
  const empty = narrowed ? (
    <NoMatch title="No sanction matches">Search by name, reason, or a whole address or inbox id.</NoMatch>
  ) : (
    <Empty icon={Gavel} title="No sanctions so far">
      Warnings, strikes, mutes, removals and bans are listed here, whether a moderator or a rule gave them.
    </Empty>
  )
  return (
    <>
      <Toolbar search="Search sanctions" filters={FILTERS} />
      <Table
        label="Sanctions"
        {...{ query, sort, empty }}
        columns={[WHAT, !member && MEMBER, ...CIRCUMSTANCES]}
        keyOf={idOf}
        selection={canUndo && selection}
        action={canUndo && undo}
      />
      <SelectionBar selection={selection} noun="sanction">
        <Button
          size="small"
          onClick={() =>
            open((close) => <UndoManyDialog sanctionIds={selection.rows.map(idOf)} noun="sanction" onClose={close} />)
          }
        >
          Undo all
        </Button>
      </SelectionBar>
      {dialog}
    </>
  )
}
