import { type ReactNode, useState } from 'react'
import type { BotFragment } from '../../gen/graphql.ts'
import { MenuItem } from '../../ui/menu.tsx'
import { RowMenu } from '../../ui/row-menu.tsx'
import { HandOverDialog } from './hand-over-dialog.tsx'
import { ReplaceInstallationDialog } from './replace-installation-dialog.tsx'
import { StandbyDialog } from './standby-dialog.tsx'

export function BotActions({ bot }: { bot: BotFragment }): ReactNode {
  const [open, setOpen] = useState<'standby' | 'installation' | 'hand-over'>()
  const dialog = { bot, onClose: () => setOpen(undefined) }

  return (
    <>
      <RowMenu about={bot.name} disabled={!bot.registered}>
        <MenuItem onSelect={() => setOpen('standby')}>{bot.standby ? 'Change the standby' : 'Set a standby'}</MenuItem>
        <MenuItem onSelect={() => setOpen('installation')}>Replace its installation</MenuItem>
        <MenuItem danger disabled={bot.groups.totalCount === 0} onSelect={() => setOpen('hand-over')}>
          Hand its groups over
        </MenuItem>
      </RowMenu>
      {open === 'standby' && <StandbyDialog {...dialog} />}
      {open === 'installation' && <ReplaceInstallationDialog {...dialog} />}
      {open === 'hand-over' && <HandOverDialog {...dialog} />}
    </>
  )
}
