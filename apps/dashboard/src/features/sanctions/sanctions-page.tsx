'use client'

import type { ReactNode } from 'react'
import { Page } from '../../ui/page.tsx'
import { Tabs } from '../../ui/tabs.tsx'
import { LadderSettings } from './ladder-settings.tsx'
import { SanctionTable } from './sanction-table.tsx'

export function SanctionsPage(): ReactNode {
  const tabs = [
    { id: 'history', label: 'History', content: <SanctionTable /> },
    { id: 'ladder', label: 'Strike ladder', content: <LadderSettings /> },
  ]
  return (
    <Page
      title="Sanctions"
      description="What moderators and rules have done. XMTP cannot stop a message, so each acts after the fact."
    >
      <Tabs label="Sanctions" tabs={tabs} />
    </Page>
  )
}
