import type { ReactNode } from 'react'
import type { GroupFragment } from '../../gen/graphql.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Fact } from '../../ui/fact.tsx'
import { MinVersionDialog } from '../min-version/min-version-dialog.tsx'
import { BotName, Person } from '../people/person.tsx'
import { RotationDialog } from '../rotation/rotation-dialog.tsx'
import { useCanChange } from './use-can-change.ts'

export function Governance({ group, botVersion }: { group: GroupFragment; botVersion: string }): ReactNode {
  const canChange = useCanChange(group)
  const superAdmins = group.members.nodes.filter(({ role }) => role === 'SUPER_ADMIN')
  return (
    <>
      <Setting term="Run by" value={<BotName name={group.bot.name} />} />
      <Setting
        term="Super admins"
        value={
          <span className="grid gap-1.5">
            {superAdmins.length === 0 && 'None'}
            {superAdmins.map(({ inboxId }) => (
              <Person key={inboxId} id={inboxId} />
            ))}
          </span>
        }
      >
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
          dialog={(close) => <MinVersionDialog group={group} botVersion={botVersion} onClose={close} />}
        >
          Raise
        </DialogButton>
      </Setting>
    </>
  )
}

function Setting({ term, value, children }: { term: string; value: ReactNode; children?: ReactNode }) {
  return (
    <div className="flex items-start justify-between gap-3 p-3">
      <dl className="min-w-0">
        <Fact term={term}>{value}</Fact>
      </dl>
      {children}
    </div>
  )
}
