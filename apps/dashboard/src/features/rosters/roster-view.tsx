import { Pencil } from 'lucide-react'
import type { ReactNode } from 'react'
import type { RosterFragment } from '../../gen/graphql.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Page } from '../../ui/page.tsx'
import { Tabs } from '../../ui/tabs.tsx'
import { useTitle } from '../../ui/use-title.ts'
import { RenameDialog } from './edit-dialogs.tsx'
import { ExportRosterButton } from './export-roster-button.tsx'
import { FollowingGroups } from './following-groups.tsx'
import { useRosterRights } from './roster.ts'
import { RosterActivity } from './roster-activity.tsx'
import { RosterAdmins } from './roster-admins.tsx'
import { RosterFacts } from './roster-facts.tsx'
import { RosterHistory } from './roster-history.tsx'
import { RosterMembers } from './roster-members.tsx'
import { RosterNotices } from './roster-notices.tsx'

export function RosterView({ roster }: { roster: RosterFragment }): ReactNode {
  const { canEdit } = useRosterRights(roster)
  const name = roster.name || 'Unnamed roster'
  useTitle(name)

  const actions = (
    <>
      {canEdit && (
        <DialogButton dialog={(close) => <RenameDialog roster={roster} onClose={close} />}>
          <Pencil className="size-3.5" /> Rename
        </DialogButton>
      )}
      <ExportRosterButton roster={roster} />
    </>
  )
  const tabs = [
    { id: 'members', label: 'Members', content: <RosterMembers roster={roster} /> },
    { id: 'admins', label: 'Admins', content: <RosterAdmins roster={roster} /> },
    { id: 'groups', label: 'Groups', content: <FollowingGroups roster={roster} /> },
    { id: 'activity', label: 'Activity', content: <RosterActivity rosterId={roster.id} /> },
    { id: 'history', label: 'History', content: <RosterHistory rosterId={roster.id} /> },
  ]
  return (
    <Page title={<bdi>{name}</bdi>} actions={actions}>
      <RosterNotices roster={roster} />
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_16rem]">
        <Tabs label="Roster" tabs={tabs} />
        <RosterFacts roster={roster} />
      </div>
    </Page>
  )
}
