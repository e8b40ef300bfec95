'use client'

import { Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Page } from '../../ui/page.tsx'
import { Tabs } from '../../ui/tabs.tsx'
import { CreateCodeDialog } from './create-code-dialog.tsx'
import { InviteCodes } from './invite-codes.tsx'
import { JoinRequests } from './join-requests.tsx'

export function JoinsPage(): ReactNode {
  const create = (
    <DialogButton variant="primary" dialog={(close) => <CreateCodeDialog onClose={close} />}>
      <Plus /> New invite code
    </DialogButton>
  )
  return (
    <Page
      title="Join requests"
      description="People ask to join by sending an invite code to one of your bots. Anyone who is banned stays out."
      actions={create}
    >
      <Tabs
        label="Join requests"
        tabs={[
          { id: 'waiting', label: 'Waiting', content: <JoinRequests waiting /> },
          { id: 'answered', label: 'Answered', content: <JoinRequests waiting={false} /> },
          { id: 'codes', label: 'Invite codes', content: <InviteCodes /> },
        ]}
      />
    </Page>
  )
}
