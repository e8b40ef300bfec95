import { type ReactNode, useState } from 'react'
import type { GroupFragment, WarningFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { List } from '../../ui/list.tsx'
import { useCanChange } from '../group/use-can-change.ts'
import { permits } from '../policies/questions.ts'
import { MendDialog } from './mend-dialog.tsx'
import { WarningRow } from './warning-row.tsx'
import { WARNINGS } from './warning-words.ts'

const SHOWN_AT_FIRST = 3

export function Warnings({ group }: { group: GroupFragment }): ReactNode {
  const canChange = useCanChange(group)
  const [expanded, setExpanded] = useState(false)
  // The dialog lives here, because a warning goes while its mend is still on show.
  const [mending, setMending] = useState<WarningFragment>()
  const shown = expanded ? group.warnings : group.warnings.slice(0, SHOWN_AT_FIRST)
  const hidden = group.warnings.length - shown.length

  function mendButton(warning: WarningFragment): ReactNode {
    const { button, needsSuperAdmin } = WARNINGS[warning.kind]
    if (!canChange) return null
    const mayDismiss = group.policies.some(
      ({ action, option }) => action === 'REMOVE_ADMIN' && permits(option, group.botRole),
    )
    if (group.botRole !== 'SUPER_ADMIN' && (needsSuperAdmin || (warning.kind === 'ROLE_LEFT_BEHIND' && !mayDismiss))) {
      return <span className="text-soft text-xs/5">Needs the bot as super admin</span>
    }
    return (
      <Button size="small" aria-haspopup="dialog" onClick={() => setMending(warning)}>
        {button}
      </Button>
    )
  }

  return (
    <>
      {shown.length > 0 && (
        <List label="Warnings">
          {shown.map((warning) => (
            <WarningRow
              key={`${warning.kind} ${warning.inboxId}`}
              warning={warning}
              rightsTheBotLacks={group.rightsTheBotLacks}
              action={mendButton(warning)}
            />
          ))}
          {hidden > 0 && (
            <li className="p-1.5 pl-7">
              <Button variant="ghost" size="small" onClick={() => setExpanded(true)}>
                Show {count(hidden, 'more warning')}
              </Button>
            </li>
          )}
        </List>
      )}
      {mending && <MendDialog group={group} warning={mending} onClose={() => setMending(undefined)} />}
    </>
  )
}
