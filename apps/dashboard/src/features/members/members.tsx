import { UserPlus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { GroupFragment, MemberFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { SearchInput } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { List } from '../../ui/list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { useCanChange } from '../group/use-can-change.ts'
import { MemberFiles } from '../lists/member-files.tsx'
import { type Moderation, ModerationDialog } from '../sanctions/moderation-menu.tsx'
import { AddMembersDialog } from './add-members-dialog.tsx'
import { MemberRow } from './member-row.tsx'
import { RemoveMemberDialog } from './remove-member-dialog.tsx'
import { RoleDialog } from './role-dialog.tsx'

const SHOWN_AT_FIRST = 20

export function Members({ group }: { group: GroupFragment }): ReactNode {
  const canChangeRoles = useCanChange(group)
  const canModerate = useCommunity().canModerate && group.status === 'ACTIVE'
  const [search, setSearch] = useState('')
  const [expanded, setExpanded] = useState(false)
  // These dialogs live here, because a member's row moves or goes while its operation is still on show.
  const [changingRole, setChangingRole] = useState<MemberFragment>()
  const [removing, setRemoving] = useState<MemberFragment>()
  const [moderating, setModerating] = useState<{ member: string; choice: Moderation }>()
  const { nodes, totalCount } = group.members
  const found = nodes.filter((member) => matches(member, search.trim().toLowerCase()))
  const shown = expanded ? found : found.slice(0, SHOWN_AT_FIRST)
  return (
    <>
      <div className="flex justify-between gap-3">
        <SearchInput label="Find a member" value={search} onChange={(event) => setSearch(event.target.value)} />
        <DialogButton
          variant="primary"
          disabled={!canModerate}
          dialog={(close) => <AddMembersDialog group={group} onClose={close} />}
        >
          <UserPlus /> Add members
        </DialogButton>
      </div>
      {shown.length > 0 && (
        <List label="Members">
          {shown.map((member) => (
            <MemberRow
              key={member.inboxId}
              member={member}
              canChangeRole={canChangeRoles}
              canRemove={canModerate && member.inboxId !== group.bot.inboxId}
              onChangeRole={() => setChangingRole(member)}
              onRemove={() => setRemoving(member)}
              onModerate={(choice) => setModerating({ member: member.inboxId, choice })}
            />
          ))}
        </List>
      )}
      <div className="flex flex-wrap items-center gap-2">
        <p role="status" className="flex-1 text-soft text-xs">
          {shown.length < totalCount && `Showing ${shown.length} of `}
          {count(totalCount, 'member')}
        </p>
        {shown.length < found.length && (
          <Button size="small" onClick={() => setExpanded(true)}>
            Show all
          </Button>
        )}
        <MemberFiles groupId={group.id} canAdd={canModerate} />
      </div>
      {changingRole && <RoleDialog group={group} member={changingRole} onClose={() => setChangingRole(undefined)} />}
      {moderating && <ModerationDialog {...moderating} group={group} onClose={() => setModerating(undefined)} />}
      {removing && <RemoveMemberDialog group={group} member={removing} onClose={() => setRemoving(undefined)} />}
    </>
  )
}

function matches({ inboxId, addresses, bot }: MemberFragment, search: string): boolean {
  return [inboxId, ...addresses, bot?.name.toLowerCase()].some((text) => text?.includes(search))
}
