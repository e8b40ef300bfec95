import { Eye, MessageSquare } from 'lucide-react'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { Empty } from '../../ui/empty.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { MessageMenu } from '../sanctions/moderation-menu.tsx'
import { Composer } from './composer.tsx'
import { MessageRow } from './message-row.tsx'

const GroupMessages = graphql(`
  query GroupMessages($groupId: ID!, $after: String) {
    group(id: $groupId) {
      messages(first: 30, after: $after) { nodes { ...Message } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function Messages({ group }: { group: GroupFragment }): ReactNode {
  const { retentionDays } = useCommunity()
  const messages = usePagedQuery(GroupMessages, { groupId: group.id }, (result) => result.group?.messages, {
    // New messages arrive with the group's pulse. This takes away those that have expired.
    refetchInterval: 30_000,
  })
  const empty = (
    <Empty icon={MessageSquare} title="No messages">
      The bot sees what is sent while it is a member, and nothing from before.
    </Empty>
  )
  return (
    <>
      <Composer group={group} />
      <p className="flex gap-1.5 text-soft text-xs">
        <Eye className="mt-px size-3.5" />
        Your reading is recorded in the audit log.{' '}
        {retentionDays === 0 ? 'Text is not kept.' : `Text is kept for ${count(retentionDays, 'day')}.`} Newest first.
      </p>
      <PagedList label="Messages" query={messages} empty={empty}>
        {(message) => (
          <MessageRow
            key={`${message.senderInboxId} ${message.messageId} ${message.sentAt}`}
            message={message}
            menu={<MessageMenu group={group} message={message} />}
          />
        )}
      </PagedList>
    </>
  )
}
