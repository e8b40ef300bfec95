import { ArrowLeft } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { ThreadFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Person } from '../people/person.tsx'
import { BlockDialog, BlockedNotice } from './blocking.tsx'
import { ReplyForm } from './reply-form.tsx'
import { ThreadMessages } from './thread-messages.tsx'

const OpenThread = graphql(`
  query OpenThread($id: ID!) { thread(id: $id) { ...Thread } }
`)

const MarkThread = graphql(`
  mutation MarkThread($input: MarkThreadInput!) { markThread(input: $input) { id } }
`)

export function ThreadView({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useApiQuery(OpenThread, { id }, { refetchInterval: 3000 })
  const back = (
    <Button size="small" onClick={onClose}>
      Back
    </Button>
  )
  return (
    <Loaded query={query}>
      {({ thread }) =>
        thread ? (
          <Conversation thread={thread} onClose={onClose} />
        ) : (
          <Notice action={back}>There is no such conversation.</Notice>
        )
      }
    </Loaded>
  )
}

function Conversation({ thread, onClose }: { thread: ThreadFragment; onClose: () => void }) {
  const { id: threadId, unread, blockedAt } = thread
  const { mutate: mark, error } = useApiMutation(MarkThread)
  useEffect(() => {
    if (unread > 0) mark({ threadId })
  }, [unread, threadId, mark])

  function leaveUnread(): void {
    onClose()
    mark({ threadId, read: false })
  }

  return (
    <section
      aria-label="Conversation"
      className="flex h-[calc(100dvh-15rem)] min-h-96 flex-col rounded-lg border lg:h-[calc(100dvh-11rem)]"
    >
      <header className="flex flex-wrap items-center gap-2 border-b px-3 py-2">
        <Button
          variant="ghost"
          size="icon"
          aria-label="Back to conversations"
          className="-ml-1.5 lg:hidden"
          onClick={onClose}
        >
          <ArrowLeft />
        </Button>
        <h2 className="flex min-w-0 flex-1 basis-48">
          <Person id={thread.peerInboxId} copyable />
        </h2>
        {!blockedAt && (
          <div className="ml-auto flex gap-2">
            <Button size="small" variant="ghost" onClick={leaveUnread}>
              Mark unread
            </Button>
            <DialogButton size="small" dialog={(close) => <BlockDialog thread={thread} onClose={close} />}>
              Block
            </DialogButton>
          </div>
        )}
      </header>
      <ThreadMessages threadId={threadId} />
      <footer className="space-y-2 border-t p-3">
        <ErrorNotice error={error} />
        {blockedAt ? <BlockedNotice thread={thread} /> : <ReplyForm thread={thread} />}
      </footer>
    </section>
  )
}
