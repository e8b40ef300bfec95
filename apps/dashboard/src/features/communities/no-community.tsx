import type { ReactNode } from 'react'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { LonePage } from '../../ui/lone-page.tsx'
import { CreateCommunityDialog } from './create-community-dialog.tsx'

interface NoCommunityProps {
  canCreate: boolean
  onCreated: (id: string) => void
  children: ReactNode
}

export function NoCommunity({ canCreate, onCreated, children }: NoCommunityProps): ReactNode {
  const description = canCreate
    ? 'A community holds your bots and groups. Create one to begin.'
    : 'Ask an owner to add you to theirs.'
  return (
    <LonePage title="No community yet" description={description}>
      {canCreate && (
        <DialogButton
          variant="primary"
          dialog={(close) => <CreateCommunityDialog onCreated={onCreated} onClose={close} />}
        >
          New community
        </DialogButton>
      )}
      {children}
    </LonePage>
  )
}
