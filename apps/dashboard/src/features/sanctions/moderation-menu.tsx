import { Ellipsis } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { SanctionKind } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Dialog, DialogBody } from '../../ui/dialog.tsx'
import { Menu, MenuItem, MenuSeparator } from '../../ui/menu.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { nameOf, useIdentify } from '../people/directory.ts'
import { MemberHistory } from './member-history.tsx'
import { SanctionDialog, type SanctionDialogProps } from './sanction-dialog.tsx'
import { KINDS } from './sanction-words.ts'

export type Moderation = SanctionKind | 'HISTORY'

export function ModerationItems({ onChoose }: { onChoose: (choice: Moderation) => void }): ReactNode {
  const disabled = !useCommunity().may('sanctions.impose')
  return (
    <>
      <MenuSeparator />
      <MenuItem onSelect={() => onChoose('HISTORY')}>Past sanctions</MenuItem>
      {(['WARN', 'STRIKE', 'MUTE', 'BAN'] as const).map((kind) => (
        <MenuItem key={kind} danger={kind === 'BAN'} disabled={disabled} onSelect={() => onChoose(kind)}>
          {KINDS[kind].verb}
        </MenuItem>
      ))}
    </>
  )
}

export function ModerationDialog({
  choice,
  ...props
}: Omit<SanctionDialogProps, 'kind'> & { choice: Moderation }): ReactNode {
  const name = nameOf(useIdentify()(props.member))
  if (choice !== 'HISTORY') return <SanctionDialog kind={choice} {...props} />
  return (
    <Dialog title={`Sanctions against ${name}`} onClose={props.onClose}>
      <DialogBody>
        <MemberHistory inboxId={props.member} />
      </DialogBody>
    </Dialog>
  )
}

interface MessageMenuProps {
  group: { id: string }
  message: { messageId: string; senderInboxId: string; deletedBy: string | null }
}

export function MessageMenu({ group, message: { messageId, senderInboxId, deletedBy } }: MessageMenuProps): ReactNode {
  const [choice, setChoice] = useState<Moderation>()
  const { bot } = useIdentify()(senderInboxId)
  const trigger = (
    <Button variant="ghost" size="icon" className="-my-1 -mr-1" aria-label="Moderate this message">
      <Ellipsis />
    </Button>
  )
  return (
    <>
      <Menu trigger={trigger} align="end">
        <MenuItem disabled={Boolean(deletedBy)} onSelect={() => setChoice('DELETE')}>
          {KINDS.DELETE.verb}
        </MenuItem>
        {!bot && <ModerationItems onChoose={setChoice} />}
      </Menu>
      {choice && (
        <ModerationDialog
          {...{ choice, group, messageId }}
          member={senderInboxId}
          onClose={() => setChoice(undefined)}
        />
      )}
    </>
  )
}
