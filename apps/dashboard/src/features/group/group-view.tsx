import { Pencil } from 'lucide-react'
import type { ReactNode } from 'react'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Page } from '../../ui/page.tsx'
import { Tabs } from '../../ui/tabs.tsx'
import { useTitle } from '../../ui/use-title.ts'
import { useCommunity } from '../communities/community-context.ts'
import { groupName, statusBadge } from '../groups/group-words.ts'
import { GroupHealth } from '../health/group-health.tsx'
import { Members } from '../members/members.tsx'
import { Messages } from '../messages/messages.tsx'
import { PolicyEditor } from '../policies/policy-editor.tsx'
import { LockdownButton, LockdownNotice } from '../sanctions/lockdown.tsx'
import { DriftNotice } from '../templates/drift-notice.tsx'
import { Warnings } from '../warnings/warnings.tsx'
import { Activity } from './activity.tsx'
import { Details } from './details.tsx'
import { EditGroupDialog } from './edit-group-dialog.tsx'
import { Governance } from './governance.tsx'
import { StatusNotice } from './status-notice.tsx'
import { useCanChange } from './use-can-change.ts'

export function GroupView({ group, botVersion }: { group: GroupFragment; botVersion: string }): ReactNode {
  const { may } = useCommunity()
  const name = groupName(group)
  useTitle(name)

  const title = (
    <span className="flex flex-wrap items-center gap-x-2.5">
      <bdi className="min-w-0">{name}</bdi> <Badge {...statusBadge(group)} />
    </span>
  )
  const edit = (
    <DialogButton disabled={!useCanChange(group)} dialog={(close) => <EditGroupDialog group={group} onClose={close} />}>
      <Pencil className="size-3.5" /> Edit
    </DialogButton>
  )
  const tabs = [
    { id: 'members', label: 'Members', content: <Members group={group} /> },
    { id: 'permissions', label: 'Permissions', content: <PolicyEditor group={group} /> },
    ...(may('messages.browse') ? [{ id: 'messages', label: 'Messages', content: <Messages group={group} /> }] : []),
    { id: 'health', label: 'Health', content: <GroupHealth group={group} /> },
    { id: 'activity', label: 'Activity', content: <Activity groupId={group.id} /> },
  ]
  return (
    <Page
      title={title}
      description={group.description}
      actions={
        <>
          <LockdownButton group={group} />
          {edit}
        </>
      }
    >
      <StatusNotice group={group} botVersion={botVersion} />
      <LockdownNotice group={group} />
      <DriftNotice group={group} />
      <Warnings group={group} />
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_16rem]">
        <Tabs label="Group" tabs={tabs} />
        <aside className="divide-y rounded-lg border bg-canvas">
          <Governance group={group} />
          <Details group={group} />
        </aside>
      </div>
    </Page>
  )
}
