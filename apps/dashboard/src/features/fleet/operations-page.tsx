'use client'

import { ArrowUpFromLine, Repeat } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Page } from '../../ui/page.tsx'
import { changeView } from '../../ui/table/view.ts'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { useCommunity } from '../communities/community-context.ts'
import { useAttention } from '../home/use-attention.ts'
import { RolloutDialog } from '../rollouts/rollout-dialog.tsx'
import { FleetRotationDialog } from '../rotation/fleet-rotation-dialog.tsx'
import { OperationTable } from './operation-table.tsx'

export function OperationsPage(): ReactNode {
  const awaiting = useAttention().data?.approvals ?? 0
  const [status] = useUrlParam('status')
  const actions = useCommunity().canManage && (
    <>
      <DialogButton dialog={(close) => <FleetRotationDialog onClose={close} />}>
        <Repeat /> Rotate a super admin
      </DialogButton>
      <DialogButton dialog={(close) => <RolloutDialog onClose={close} />}>
        <ArrowUpFromLine /> Roll out a version
      </DialogButton>
    </>
  )
  const show = (
    <Button size="small" onClick={() => changeView({ status: 'awaiting', search: '' })}>
      Show
    </Button>
  )
  return (
    <Page
      title="Operations"
      description="Changes across many groups, and requests that need a second operator."
      actions={actions}
    >
      {awaiting > 0 && status !== 'awaiting' && (
        <Notice tone="warn" title={`${count(awaiting, 'request waits', 'requests wait')} for approval`} action={show} />
      )}
      <OperationTable />
    </Page>
  )
}
