'use client'

import { Users } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ListedPersonFragment } from '../../gen/graphql.ts'
import { Button, ButtonLink } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { Empty } from '../../ui/empty.tsx'
import { Page } from '../../ui/page.tsx'
import type { Column } from '../../ui/table/column.tsx'
import { NoMatch } from '../../ui/table/no-match.tsx'
import { SelectionBar } from '../../ui/table/selection-bar.tsx'
import { Table } from '../../ui/table/table.tsx'
import { Toolbar } from '../../ui/table/toolbar.tsx'
import { useSelection } from '../../ui/table/use-selection.ts'
import { type Filter, useFilters, useSort } from '../../ui/table/view.ts'
import { useDialog } from '../../ui/use-dialog.ts'
import { BanDialog } from '../bans/ban-dialog.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { AddToGroupDialog } from './add-to-group-dialog.tsx'
import { inboxIdOf, PERSON_COLUMNS, type PeopleFilter, usePeople } from './people-table.tsx'

const FILTERS: Filter<PeopleFilter>[] = [
  {
    param: 'show',
    label: 'Show',
    options: [
      ['', 'In a group', { inGroups: true }],
      ['admins', 'Admins', { inGroups: true, role: 'ADMIN' }],
      ['super-admins', 'Super admins', { inGroups: true, role: 'SUPER_ADMIN' }],
      ['outside', 'In no group', { inGroups: false }],
      ['all', 'Everyone on record', {}],
    ],
  },
]

const COLUMNS: Column<ListedPersonFragment>[] = [
  PERSON_COLUMNS.name,
  PERSON_COLUMNS.address,
  PERSON_COLUMNS.role,
  {
    title: 'Groups',
    width: 'w-28',
    sort: { key: 'GROUPS', descending: true },
    cell: ({ groupCount }) => count(groupCount, 'group'),
  },
  PERSON_COLUMNS.joined,
]

export function MembersPage(): ReactNode {
  const { may, viewerGroupIds } = useCommunity()
  const { variables, narrowed } = useFilters(FILTERS)
  const sort = useSort(['NAME', 'ROLE', 'GROUPS', 'JOINED'])
  const query = usePeople({ ...variables, sort: sort.key, descending: sort.descending })
  const selection = useSelection(
    query.data?.filter(({ isBot }) => !isBot),
    inboxIdOf,
  )
  const [dialog, open] = useDialog()
  const members = selection.rows.map(inboxIdOf)

  const empty = narrowed ? (
    <NoMatch title="Nobody matches">Search by name, or by the start of an address or inbox id.</NoMatch>
  ) : (
    <Empty icon={Users} title="No members yet" action={<ButtonLink href="/groups/">Go to your groups</ButtonLink>}>
      Everyone in your groups is listed here, each with one page across all of them.
    </Empty>
  )
  return (
    <Page
      title="Members"
      description="XMTP has no names, so Reeve makes one up for each member. Only your team sees it, and you can change it."
    >
      <Toolbar search="Search members" filters={FILTERS} />
      <Table
        label="Members"
        {...{ query, sort, empty }}
        columns={COLUMNS}
        keyOf={inboxIdOf}
        selection={may('members.manage') && selection}
      />
      <SelectionBar selection={selection} noun="member">
        <Button size="small" onClick={() => open((close) => <AddToGroupDialog members={members} onClose={close} />)}>
          Add to a group
        </Button>
        {may('sanctions.impose') && !viewerGroupIds && (
          <Button size="small" onClick={() => open((close) => <BanDialog members={members} onClose={close} />)}>
            Ban
          </Button>
        )}
      </SelectionBar>
      {dialog}
    </Page>
  )
}
