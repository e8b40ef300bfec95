'use client'

import { Link2, MessageCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { Empty } from '../../ui/empty.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Page, Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Person } from '../people/person.tsx'
import { CodeToSend } from './code-to-send.tsx'

const LinkedInboxes = graphql(`
  query LinkedInboxes($communityId: ID!, $after: String) {
    community(id: $communityId) {
      linkedInboxes(after: $after) { nodes { id inboxId operatorName createdAt } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const CreateLinkCode = graphql(`
  mutation CreateLinkCode($input: CreateLinkCodeInput!) { created: createLinkCode(input: $input) { code } }
`)

const UnlinkInbox = graphql(`
  mutation UnlinkInbox($input: UnlinkInboxInput!) { unlinkInbox(input: $input) { id } }
`)

const COMMANDS = [
  ['/ban 7d spam', 'Bans for a time or, without one, for good. /unban lifts it.'],
  ['/mute 1h', 'The bot deletes what they send until it ends. /unmute lifts it.'],
  ['/delete', 'Deletes that message, or all of a member’s from the last day.'],
  ['/policy', 'Shows who may do what. /policy add-members admins changes one.'],
  ['/help', 'Lists all commands.'],
]

export function ChatAppPage(): ReactNode {
  const communityId = useCommunity().id
  const inboxes = usePagedQuery(LinkedInboxes, { communityId }, (data) => data.community?.linkedInboxes)
  const create = useApiMutation(CreateLinkCode)
  const unlink = useApiMutation(UnlinkInbox)
  const link = (
    <Button variant="primary" busy={create.isPending} onClick={() => create.mutate({ communityId })}>
      <Link2 /> Link my chat app
    </Button>
  )
  const empty = (
    <Empty icon={MessageCircle} title="No linked inbox">
      You prove that an inbox is yours by sending a one-time code from it.
    </Empty>
  )
  return (
    <Page
      title="Your chat app"
      description="Any group’s admins can moderate that group from their own XMTP app. From an inbox that you have linked, commands act with your role here, across the community."
      actions={link}
    >
      <ErrorNotice error={create.error ?? unlink.error} />
      <PagedList label="Linked inboxes" query={inboxes} empty={empty}>
        {({ id, inboxId, operatorName, createdAt }) => (
          <Row key={id}>
            <Person id={inboxId} copyable />
            <bdi className="min-w-0 flex-1 truncate text-left text-soft">{operatorName}</bdi>
            <span className="text-soft max-sm:hidden">
              Linked <Time at={createdAt} />
            </span>
            <Button size="small" onClick={() => unlink.mutate({ linkedInboxId: id })}>
              Unlink
            </Button>
          </Row>
        )}
      </PagedList>
      <Section
        title="Commands"
        description="Reply to a member’s message, or put their inbox id or address after the command. The bot answers by direct message."
      >
        <List label="Commands">
          {COMMANDS.map(([command, does]) => (
            <Row key={command} className="flex-wrap gap-y-0.5">
              <code className="w-full text-xs sm:w-28">{command}</code>
              <span className="text-soft">{does}</span>
            </Row>
          ))}
        </List>
      </Section>
      {create.data && (
        <Dialog title="Link my chat app" onClose={create.reset}>
          <CodeToSend what="link code" code={create.data.created.code} onClose={create.reset}>
            Within 10 minutes, send this code to one of your bots as a direct message. Show it to nobody: whoever sends
            it first can act in your name.
          </CodeToSend>
        </Dialog>
      )}
    </Page>
  )
}
