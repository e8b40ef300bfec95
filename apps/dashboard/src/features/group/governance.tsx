import type { ReactNode } from 'react'
import type { GroupFragment } from '../../gen/graphql.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Setting } from '../../ui/setting.tsx'
import { MinVersionDialog } from '../min-version/min-version-dialog.tsx'
import { People } from '../people/people.tsx'
import { BotName } from '../people/person.tsx'
import { GroupRoster } from '../rosters/group-roster.tsx'
import { RotationDialog } from '../rotation/rotation-dialog.tsx'
import { GroupTemplate } from '../templates/group-template.tsx'
import { LeaveDialog } from './leave-dialog.tsx'
import { describeLifetime } from './lifetimes.ts'
import { useCanChange } from './use-can-change.ts'

export function Governance({ group }: { group: GroupFragment }): ReactNode {
  const canChange = useCanChange(group)
  const superAdmins = group.members.nodes.filter(({ role }) => role === 'SUPER_ADMIN')
  return (
    <>
      <Setting term="Run by" value={<BotName name={group.bot.name} />}>
        <DialogButton
          size="small"
          variant="ghost"
          aria-label="Make the bot leave"
          disabled={!canChange}
          dialog={(close) => <LeaveDialog group={group} onClose={close} />}
        >
          Leave
        </DialogButton>
      </Setting>
      <GroupTemplate group={group} />
      <GroupRoster groupId={group.id} />
      <Setting term="Super admins" value={<People ids={superAdmins.map(({ inboxId }) => inboxId)} none="None" />}>
        <DialogButton
          size="small"
          aria-label="Rotate a super admin"
          disabled={!canChange || group.botRole !== 'SUPER_ADMIN'}
          dialog={(close) => <RotationDialog group={group} onClose={close} />}
        >
          Rotate
        </DialogButton>
      </Setting>
      <Setting term="Minimum version" value={group.minVersion ?? 'None'}>
        <DialogButton
          size="small"
          aria-label="Raise the minimum version"
          disabled={!canChange}
          dialog={(close) => <MinVersionDialog group={group} onClose={close} />}
        >
          Raise
        </DialogButton>
      </Setting>
      {group.disappearAfterSeconds ? (
        <Setting term="Messages disappear" value={describeLifetime(group.disappearAfterSeconds)} />
      ) : null}
    </>
  )
}
