'use client'

import { Plus, Webhook } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Row } from '../../ui/list.tsx'
import { Page } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { CreateWebhookDialog } from './webhook-dialogs.tsx'
import { describeEvents, webhookBadge } from './webhook-words.ts'

const Webhooks = graphql(`
  query Webhooks($communityId: ID!, $after: String) {
    community(id: $communityId) {
      webhooks(after: $after) { nodes { ...Webhook } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const LINK = 'text-ink underline underline-offset-2'

export function WebhooksPage(): ReactNode {
  const { id: communityId, may } = useCommunity()
  const webhooks = usePagedQuery(Webhooks, { communityId }, ({ community }) => community?.webhooks)
  const create = may('webhooks.manage') && (
    <DialogButton variant="primary" dialog={(close) => <CreateWebhookDialog onClose={close} />}>
      <Plus /> New webhook
    </DialogButton>
  )
  const empty = (
    <Empty icon={Webhook} title="No webhooks">
      Add one to tell your own software when someone joins, is banned or is reported.
    </Empty>
  )
  return (
    <Page title="Webhooks" description="Reeve posts what happens in this community to your backend." actions={create}>
      <PagedList label="Webhooks" query={webhooks} empty={empty}>
        {(webhook) => (
          <Row key={webhook.id} className="hover:bg-canvas">
            <Link href={`/webhook/?id=${webhook.id}`} className="min-w-0 flex-1 truncate font-medium row-link">
              {webhook.url}
            </Link>
            <span className="shrink-0 text-soft max-sm:hidden">{describeEvents(webhook)}</span>
            <Badge {...webhookBadge(webhook)} />
          </Row>
        )}
      </PagedList>
      <p className="text-soft">
        For developers:{' '}
        <a href="/graphiql" className={LINK}>
          try the GraphQL API
        </a>
        , or{' '}
        <a href="/v1/docs" className={LINK}>
          browse the REST reference
        </a>
        .
      </p>
    </Page>
  )
}
