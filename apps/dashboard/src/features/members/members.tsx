import { UserPlus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { GroupFragment, ListedPersonFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { MenuItem } from '../../ui/menu.tsx'
import { RowMenu } from '../../ui/row-menu.tsx'
import { NoMatch } from '../../ui/table/no-match.tsx'
import { SelectionBar } from '../../ui/table/selection-bar.tsx'
import { Table } from '../../ui/table/table.tsx'
import { Toolbar } from '../../ui/table/toolbar.tsx'
import { useSelection } from '../../ui/table/use-selection.ts'
import { useFilters, useSort } from '../../ui/table/view.ts'
import { useDialog } from '../../ui/use-dialog.ts'
import { BanDialog } from '../bans/ban-dialog.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { useCanChange } from '../group/use-can-change.ts'
import { MemberFiles } from '../lists/member-files.tsx'
import { ModerationItems } from '../sanctions/moderation-menu.tsx'
import { SanctionDialog } from '../sanctions/sanction-dialog.tsx'
import { AddMembersDialog } from './add-members-dialog.tsx'
import { inboxIdOf, PERSON_COLUMNS, usePeople } from './people-table.tsx'
import { RemoveMembersDialog } from './remove-members-dialog.tsx'
import { RoleDialog } from './role-dialog.tsx'

const COLUMNS = [
  PERSON_COLUMNS.name,
  PERSON_COLUMNS.role,
  { title: 'Devices', width: 'w-24', cell: ({ devices }: ListedPersonFragment) => count(devices, 'device') },
  PERSON_COLUMNS.joined,
]

export function Members({ group }: { group: GroupFragment }): ReactNode {
  const { may, viewerGroupIds } = useCommunity()
  const canChangeRoles = useCanChange(group)
  const canModerate = may('members.manage') && group.status === 'ACTIVE'
  const sort = useSort(['ROLE', 'NAME', 'JOINED'])
  const query = usePeople({
    groupId: group.id,
    ...useFilters([]).variables,
    sort: sort.key,
    descending: sort.descending,
  })
  const selection = useSelection(
    query.data?.filter(({ isBot }) => !isBot),
    inboxIdOf,
  )
  const [dialog, open] = useDialog()
  // Unlike the others, this dialog follows the group as it changes.
  const [changingRole, setChangingRole] = useState<ListedPersonFragment>()

  const remove = (members: ListedPersonFragment[]): void =>
    open((close) => <RemoveMembersDialog group={group} members={members} onClose={close} />)

  const menu = (member: ListedPersonFragment): ReactNode => (
    <RowMenu about={member.name}>
      <MenuItem disabled={!canChangeRoles} onSelect={() => setChangingRole(member)}>
        Change role
      </MenuItem>
      <MenuItem
        danger
        disabled={!canModerate || member.inboxId === group.bot.inboxId}
        onSelect={() => remove([member])}
      >
        Remove from group
      </MenuItem>
      {!member.isBot && (
        <ModerationItems
          onChoose={(kind) =>
            open((close) => <SanctionDialog {...{ kind, group }} member={member.inboxId} onClose={close} />)
          }
        />
      )}
    </RowMenu>
  )

  return (
    <>
      <Toolbar search="Find a member">
        <MemberFiles groupId={group.id} canAdd={canModerate} />
        <DialogButton
          variant="primary"
          disabled={!canModerate}
          dialog={(close) => <AddMembersDialog group={group} onClose={close} />}
        >
          <UserPlus /> Add members
        </DialogButton>
      </Toolbar>
      <Table
        label="Members"
        {...{ query, sort }}
        columns={COLUMNS}
        keyOf={inboxIdOf}
        selection={canModerate && selection}
        action={canModerate && menu}
        empty={<NoMatch title="No member matches">Search by name, or by the start of an address or inbox id.</NoMatch>}
      />
      <SelectionBar selection={selection} noun="member">
        <Button size="small" onClick={() => remove(selection.rows)}>
          Remove from group
        </Button>
        {may('sanctions.impose') && !viewerGroupIds && (
          <Button
            size="small"
            onClick={() => open((close) => <BanDialog members={selection.rows.map(inboxIdOf)} onClose={close} />)}
          >
            Ban
          </Button>
        )}
      </SelectionBar>
      {dialog}
      {changingRole && <RoleDialog group={group} member={changingRole} onClose={() => setChangingRole(undefined)} />}
    </>
  )
}
