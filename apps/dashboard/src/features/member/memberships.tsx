import { MessagesSquare } from 'lucide-react'
import type { ReactNode } from 'react'
import type { DossierFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { List, Row } from '../../ui/list.tsx'
import { MenuItem } from '../../ui/menu.tsx'
import { RowMenu } from '../../ui/row-menu.tsx'
import { Time } from '../../ui/time.tsx'
import { useDialog } from '../../ui/use-dialog.ts'
import { useCommunity } from '../communities/community-context.ts'
import { GroupLink } from '../groups/group-link.tsx'
import { groupName } from '../groups/group-words.ts'
import { AddToGroupDialog } from '../members/add-to-group-dialog.tsx'
import { RemoveMembersDialog } from '../members/remove-members-dialog.tsx'
import { RoleLabel } from '../members/role-label.tsx'
import { Name } from '../people/person.tsx'
import { ModerationItems } from '../sanctions/moderation-menu.tsx'
import { SanctionDialog } from '../sanctions/sanction-dialog.tsx'

export function Memberships({ person }: { person: DossierFragment }): ReactNode {
  const { inboxId, memberships } = person
  const canManage = useCommunity().may('members.manage') && !person.isBot
  const [dialog, open] = useDialog()
  const add = canManage && !person.banned && (
    <Button onClick={() => open((close) => <AddToGroupDialog members={[inboxId]} onClose={close} />)}>
      Add to a group
    </Button>
  )
  return (
    <>
      {memberships.length === 0 ? (
        <Empty icon={MessagesSquare} title="In none of your groups" action={add}>
          {person.banned
            ? 'Their ban keeps them out. You can undo it under Sanctions.'
            : 'They have left, or have not joined yet.'}
        </Empty>
      ) : (
        <>
          <List label="Groups">
            {memberships.map(({ group, role, joinedAt, addedBy }) => (
              <Row key={group.id} className="table-row-surface pr-2">
                <div className="min-w-0 flex-1">
                  <GroupLink group={group} />
                  <p className="truncate pl-7 text-soft text-xs">
                    Since <Time at={joinedAt} />
                    {addedBy && (
                      <>
                        {' · added by '}
                        <Name id={addedBy} />
                      </>
                    )}
                  </p>
                </div>
                <span className="pr-1 text-soft">
                  <RoleLabel role={role} />
                </span>
                {canManage && (
                  <RowMenu about={groupName(group)} disabled={group.status !== 'ACTIVE'}>
                    <MenuItem
                      danger
                      onSelect={() =>
                        open((close) => (
                          <RemoveMembersDialog group={group} members={[{ ...person, role }]} onClose={close} />
                        ))
                      }
                    >
                      Remove from group
                    </MenuItem>
                    <ModerationItems
                      onChoose={(kind) =>
                        open((close) => <SanctionDialog {...{ kind, group }} member={inboxId} onClose={close} />)
                      }
                    />
                  </RowMenu>
                )}
              </Row>
            ))}
          </List>
          {add}
        </>
      )}
      {dialog}
    </>
  )
}
