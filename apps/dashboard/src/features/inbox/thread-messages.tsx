import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { MessageRow } from '../messages/message-row.tsx'

const ThreadMessagesQuery = graphql(`
  query ThreadMessages($threadId: ID!, $after: String) {
    thread(id: $threadId) { messages(first: 30, after: $after) { nodes { ...Message } pageInfo { hasNextPage endCursor } } }
  }
`)

/** Oldest at the top. The reversed column keeps the newest in view without any scrolling code. */
export function ThreadMessages({ threadId }: { threadId: string }): ReactNode {
  const messages = usePagedQuery(ThreadMessagesQuery, { threadId }, ({ thread }) => thread?.messages, {
    refetchInterval: 3000,
  })
  return (
    <div className="flex min-h-0 flex-1 flex-col-reverse overflow-y-auto">
      <Loaded query={messages}>
        {(nodes) => (
          <div>
            {messages.hasNextPage && (
              <Button
                size="small"
                className="mx-auto my-2 flex"
                busy={messages.isFetchingNextPage}
                onClick={() => messages.fetchNextPage()}
              >
                Load earlier messages
              </Button>
            )}
            {nodes.length === 0 && <p className="p-6 text-center text-soft">No messages.</p>}
            <ul aria-label="Messages">
              {nodes.toReversed().map((message) => (
                <MessageRow key={`${message.senderInboxId} ${message.messageId}`} message={message} />
              ))}
            </ul>
          </div>
        )}
      </Loaded>
    </div>
  )
}
