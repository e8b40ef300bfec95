import { ChevronRight } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { WebhookDeliveryFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Time } from '../../ui/time.tsx'
import { deliveryBadge } from './webhook-words.ts'

graphql(`
  fragment WebhookDelivery on WebhookDelivery {
    id event status createdAt nextAttemptAt attempts { at durationMs httpStatus error }
  }
`)

const DeliveryPayload = graphql(`
  query DeliveryPayload($id: ID!) { webhookDelivery(id: $id) { payload } }
`)

const Redeliver = graphql(`
  mutation Redeliver($input: RedeliverWebhookEventInput!) { redeliverWebhookEvent(input: $input) { id } }
`)

interface DeliveryProps {
  delivery: WebhookDeliveryFragment
  canSend: boolean
}

export function DeliveryRow({ delivery, canSend }: DeliveryProps): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <li>
      <button
        type="button"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        className="flex min-h-11 w-full items-center gap-2.5 px-3 py-2 text-left -outline-offset-2 hover:bg-canvas"
      >
        <ChevronRight className={`text-soft transition-transform ${open ? 'rotate-90' : ''}`} />
        <span className="min-w-0 flex-1 truncate font-medium">{delivery.event}</span>
        <span className="text-soft">
          <Time at={delivery.createdAt} />
        </span>
        <span className="flex w-18 justify-end">
          <Badge {...deliveryBadge(delivery)} />
        </span>
      </button>
      {open && <DeliveryDetails delivery={delivery} canSend={canSend} />}
    </li>
  )
}

function DeliveryDetails({ delivery: { id, attempts, nextAttemptAt }, canSend }: DeliveryProps): ReactNode {
  const payload = useApiQuery(DeliveryPayload, { id })
  const redeliver = useApiMutation(Redeliver)
  return (
    <div className="space-y-3 px-3 pt-2 pb-3 sm:pl-9.5">
      <div className="flex items-start justify-between gap-3">
        <ol aria-label="Attempts" className="min-w-0 space-y-1 text-soft">
          {attempts.map(({ at, durationMs, httpStatus, error }) => (
            <li key={at}>
              <Time at={at} /> ·{' '}
              <span className={error ? 'text-bad' : 'text-ink'}>
                {error ?? `Answered ${httpStatus} in ${durationMs} ms.`}
              </span>
            </li>
          ))}
          {canSend && nextAttemptAt && attempts.at(-1)?.error && (
            <li>
              <Time at={nextAttemptAt} /> · Reeve will try again.
            </li>
          )}
        </ol>
        <Button
          size="small"
          disabled={!canSend}
          busy={redeliver.isPending}
          onClick={() => redeliver.mutate({ webhookDeliveryId: id })}
        >
          Send again
        </Button>
      </div>
      <ErrorNotice error={redeliver.error} />
      <Loaded query={payload}>
        {({ webhookDelivery }) =>
          webhookDelivery && (
            <pre className="whitespace-pre-wrap break-all rounded-lg border bg-canvas p-3 text-xs">
              {JSON.stringify(JSON.parse(webhookDelivery.payload), null, 2)}
            </pre>
          )
        }
      </Loaded>
    </div>
  )
}
