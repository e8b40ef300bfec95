'use client'

import { Inbox, SquarePen } from 'lucide-react'
import type { ReactNode } from 'react'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Page } from '../../ui/page.tsx'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { useCommunity } from '../communities/community-context.ts'
import { NewMessageDialog } from './new-message-dialog.tsx'
import { ThreadList } from './thread-list.tsx'
import { ThreadView } from './thread-view.tsx'

export function InboxPage(): ReactNode {
  const { may } = useCommunity()
  const [threadId, open] = useUrlParam('thread')
  const write = may('threads.use') && (
    <DialogButton dialog={(close) => <NewMessageDialog onClose={close} />}>
      <SquarePen /> New message
    </DialogButton>
  )
  return (
    <Page title="Inbox" description="Direct messages to the community’s bots. You answer as the bot." actions={write}>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[19rem_minmax(0,1fr)]">
        <div className={threadId ? 'max-lg:hidden' : undefined}>
          <ThreadList openId={threadId} onOpen={open} />
        </div>
        {threadId ? (
          <ThreadView key={threadId} id={threadId} onClose={() => open('')} />
        ) : (
          <div className="max-lg:hidden">
            <Empty icon={Inbox} title="Choose a conversation">
              Everything that a person writes to a bot is one conversation here, from whichever device.
            </Empty>
          </div>
        )}
      </div>
    </Page>
  )
}
