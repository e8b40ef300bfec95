import { Ellipsis } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { SanctionKind } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Menu, MenuItem, MenuSeparator } from '../../ui/menu.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { useProfile } from '../people/use-profile.ts'
import { SanctionDialog } from './sanction-dialog.tsx'
import { KINDS } from './sanction-words.ts'

export function ModerationItems({ onChoose }: { onChoose: (kind: SanctionKind) => void }): ReactNode {
  const disabled = !useCommunity().may('sanctions.impose')
  return (
    <>
      <MenuSeparator />
      {(['WARN', 'STRIKE', 'MUTE', 'BAN'] as const).map((kind) => (
        <MenuItem key={kind} danger={kind === 'BAN'} disabled={disabled} onSelect={() => onChoose(kind)}>
          {KINDS[kind].verb}
        </MenuItem>
      ))}
    </>
  )
}

interface MessageMenuProps {
  group: { id: string }
  message: { messageId: string; senderInboxId: string; deletedBy: string | null }
}

export function MessageMenu({ group, message: { messageId, senderInboxId, deletedBy } }: MessageMenuProps): ReactNode {
  const [kind, setKind] = useState<SanctionKind>()
  const isBot = useProfile(senderInboxId)?.isBot
  const trigger = (
    <Button variant="ghost" size="icon" className="-my-1 -mr-1" aria-label="Moderate this message">
      <Ellipsis />
    </Button>
  )
  return (
    <>
      <Menu trigger={trigger} align="end">
        <MenuItem disabled={Boolean(deletedBy)} onSelect={() => setKind('DELETE')}>
          {KINDS.DELETE.verb}
        </MenuItem>
        {!isBot && <ModerationItems onChoose={setKind} />}
      </Menu>
      {kind && (
        <SanctionDialog {...{ kind, group, messageId }} member={senderInboxId} onClose={() => setKind(undefined)} />
      )}
    </>
  )
}
