import { Send } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { WebhookDeliveryStatus, WebhookFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Select } from '../../ui/controls.tsx'
import { Empty } from '../../ui/empty.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { DeliveryRow } from './delivery-row.tsx'

const WebhookDeliveries = graphql(`
  query WebhookDeliveries($webhookId: ID!, $status: WebhookDeliveryStatus, $after: String) {
    webhook(id: $webhookId) {
      deliveries(status: $status, after: $after) { nodes { ...WebhookDelivery } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const RedeliverFailed = graphql(`
  mutation RedeliverFailed($input: RedeliverFailedWebhookEventsInput!) { redeliverFailedWebhookEvents(input: $input) { id } }
`)

const STATUSES: WebhookDeliveryStatus[] = ['PENDING', 'DELIVERED', 'FAILED']

export function Deliveries({ webhook: { id: webhookId, enabled } }: { webhook: WebhookFragment }): ReactNode {
  const [shown, show] = useUrlParam('status')
  const status = STATUSES.find((each) => each === shown)
  const deliveries = usePagedQuery(WebhookDeliveries, { webhookId, status }, ({ webhook }) => webhook?.deliveries, {
    refetchInterval: 2000,
  })
  const redeliver = useApiMutation(RedeliverFailed)
  const anyFailed = deliveries.data?.some((each) => each.status !== 'DELIVERED' && each.attempts.at(-1)?.error)
  const empty = (
    <Empty icon={Send} title={status ? 'None like that' : 'Nothing sent yet'}>
      Each event is listed here for 30 days, with how your backend answered.
    </Empty>
  )
  return (
    <section aria-label="Delivery log" className="space-y-2">
      <header className="flex flex-wrap items-center gap-2">
        <h2 className="flex-1 font-medium">Deliveries</h2>
        {enabled && anyFailed && (
          <Button busy={redeliver.isPending} onClick={() => redeliver.mutate({ webhookId })}>
            Retry all failed
          </Button>
        )}
        <Select aria-label="Show" value={status ?? ''} onChange={(event) => show(event.target.value)}>
          <option value="">All</option>
          <option value="PENDING">Under way</option>
          <option value="DELIVERED">Delivered</option>
          <option value="FAILED">Failed</option>
        </Select>
      </header>
      <ErrorNotice error={redeliver.error} />
      <PagedList label="Deliveries" query={deliveries} empty={empty}>
        {(delivery) => <DeliveryRow key={delivery.id} delivery={delivery} canSend={enabled} />}
      </PagedList>
    </section>
  )
}
