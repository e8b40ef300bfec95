'use client'

import { Bot, MessagesSquare, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../../ui/button.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Page } from '../../ui/page.tsx'
import { useDialog } from '../../ui/use-dialog.ts'
import { CreateBotDialog } from '../bots/create-bot-dialog.tsx'
import { useBots } from '../bots/use-bots.ts'
import { useCommunity } from '../communities/community-context.ts'
import { CreateGroupDialog } from './create-group-dialog.tsx'
import { GroupTable } from './group-table.tsx'

export function GroupsPage(): ReactNode {
  const { canManage } = useCommunity()
  const bots = useBots()
  const [dialog, open] = useDialog()
  const create = canManage && bots.data?.[0] && (
    <DialogButton variant="primary" dialog={(close) => <CreateGroupDialog bots={bots.data} onClose={close} />}>
      <Plus /> New group
    </DialogButton>
  )
  const createBot = canManage && (
    <Button variant="primary" onClick={() => open((close) => <CreateBotDialog onClose={close} />)}>
      <Plus /> New bot
    </Button>
  )
  const none = (
    <Loaded query={bots}>
      {({ length }) =>
        length > 0 ? (
          <Empty icon={MessagesSquare} title="No groups yet">
            Create one, or add a bot’s address to a group from your chat app.
          </Empty>
        ) : (
          <Empty icon={Bot} title="Start with a bot" action={createBot}>
            Every group is run by a bot: a member whose keys Reeve holds, and that does what you ask of it here.
          </Empty>
        )
      }
    </Loaded>
  )
  return (
    <Page title="Groups" description="The group chats that your bots are in." actions={create}>
      <GroupTable none={none} />
      {dialog}
    </Page>
  )
}
