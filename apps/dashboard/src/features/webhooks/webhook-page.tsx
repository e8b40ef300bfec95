'use client'

import { SearchX } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { ButtonLink } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunityOf } from '../communities/community-context.ts'
import { WebhookView } from './webhook-view.tsx'

const OneWebhook = graphql(`
  query OneWebhook($id: ID!) { webhook(id: $id) { ...Webhook community { id } } }
`)

export function WebhookPage(): ReactNode {
  const query = useApiQuery(OneWebhook, { id: useSearchParams().get('id') ?? '' }, LIVE)
  useCommunityOf(query.data?.webhook)

  const back = <ButtonLink href="/webhooks/">Go to your webhooks</ButtonLink>
  return (
    <Loaded query={query} what="webhook">
      {({ webhook }) =>
        webhook ? (
          <WebhookView key={webhook.id} webhook={webhook} />
        ) : (
          <Empty icon={SearchX} title="Webhook not found" action={back}>
            It may have been deleted, or belong to a community that you are not part of.
          </Empty>
        )
      }
    </Loaded>
  )
}
