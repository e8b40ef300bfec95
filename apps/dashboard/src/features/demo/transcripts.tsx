import { Reply } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { MessageFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { ThreadMessages } from '../inbox/thread-messages.tsx'
import { MessageRow } from '../messages/message-row.tsx'

const LatestMessages = graphql(`
  query DemoMessages($groupId: ID!) { group(id: $groupId) { messages(first: 20) { nodes { ...Message } } } }
`)

const Threads = graphql(`
  query DemoThreads($communityId: ID!) { community(id: $communityId) { threads { nodes { id peerInboxId } } } }
`)

interface GroupTranscriptProps {
  groupId: string
  onReply: (message: MessageFragment) => void
}

export function GroupTranscript({ groupId, onReply }: GroupTranscriptProps): ReactNode {
  const messages = useApiQuery(LatestMessages, { groupId }, { refetchInterval: 1500 })
  return (
    <Pane>
      <Loaded query={messages}>
        {({ group }) => (
          <ul aria-label="Messages">
            {group?.messages.nodes.toReversed().map((message) => (
              <MessageRow
                key={`${message.senderInboxId} ${message.messageId}`}
                message={message}
                menu={
                  <Button variant="ghost" size="icon" aria-label="Reply" title="Reply" onClick={() => onReply(message)}>
                    <Reply />
                  </Button>
                }
              />
            ))}
          </ul>
        )}
      </Loaded>
    </Pane>
  )
}

export function ThreadTranscript({ inboxId }: { inboxId: string }): ReactNode {
  const threads = useApiQuery(Threads, { communityId: useCommunity().id }, { refetchInterval: 1500 })
  return (
    <Pane>
      <Loaded query={threads}>
        {({ community }) => {
          const thread = community?.threads.nodes.find(({ peerInboxId }) => peerInboxId === inboxId)
          if (thread) return <ThreadMessages threadId={thread.id} />
          return <p className="m-auto text-soft">Neither has written to the other yet.</p>
        }}
      </Loaded>
    </Pane>
  )
}

/** The reversed column keeps the newest message in view. */
function Pane(props: ComponentProps<'div'>) {
  return <div className="relative flex h-96 flex-col-reverse overflow-y-auto" {...props} />
}
