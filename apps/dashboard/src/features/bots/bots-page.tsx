'use client'

import { Bot, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Page } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Invitations } from '../invitations/invitations.tsx'
import { BotRow } from './bot-row.tsx'
import { CreateBotDialog } from './create-bot-dialog.tsx'
import { useBots } from './use-bots.ts'

export function BotsPage(): ReactNode {
  const create = useCommunity().canManage && (
    <DialogButton variant="primary" dialog={(close) => <CreateBotDialog onClose={close} />}>
      <Plus /> New bot
    </DialogButton>
  )
  const empty = (
    <Empty icon={Bot} title="No bots yet">
      Groups are encrypted from end to end, so only a member can govern one. A bot is that member.
    </Empty>
  )
  return (
    <Page
      title="Bots"
      description="A bot runs groups for you. To bring it into a group that you already have, add its address from your chat app."
      actions={create}
    >
      <PagedList label="Bots" query={useBots()} empty={empty}>
        {(bot) => <BotRow key={bot.id} bot={bot} />}
      </PagedList>
      <Invitations />
    </Page>
  )
}
