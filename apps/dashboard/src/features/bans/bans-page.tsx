'use client'

import { Ban } from 'lucide-react'
import type { ReactNode } from 'react'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Page } from '../../ui/page.tsx'
import { Tabs } from '../../ui/tabs.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { BanFiles } from '../lists/ban-files.tsx'
import { BanDialog } from './ban-dialog.tsx'
import { BanTable } from './ban-table.tsx'
import { Exceptions } from './exceptions.tsx'
import { FollowedLists } from './followed-lists.tsx'
import { Shares } from './shares.tsx'

export function BansPage(): ReactNode {
  const { may, viewerGroupIds } = useCommunity()
  const actions = may('sanctions.impose') && !viewerGroupIds && (
    <DialogButton variant="primary" dialog={(close) => <BanDialog onClose={close} />}>
      <Ban /> Ban someone
    </DialogButton>
  )
  const lists = (
    <div className="space-y-8">
      <FollowedLists />
      <Exceptions />
      {may('lists.manage') && <Shares />}
    </div>
  )
  const tabs = [
    { id: 'banned', label: 'Banned', content: <BanTable /> },
    { id: 'lists', label: 'Shared lists', content: lists },
  ]
  return (
    <Page
      title="Bans"
      description="A ban covers all of the community’s groups. XMTP cannot refuse a join, so the bot removes a banned member each time that someone adds them."
      actions={
        <>
          <BanFiles />
          {actions}
        </>
      }
    >
      <Tabs label="Bans" tabs={tabs} />
    </Page>
  )
}
