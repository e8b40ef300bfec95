import { graphql } from '../../gen/gql.ts'
import type { WebhookDeliveryStatus, WebhookFragment } from '../../gen/graphql.ts'
import type { BadgeProps } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'

graphql(`
  fragment Webhook on Webhook {
    id url events includeText enabled disabledBecause previousSecretUntil
    latestDelivery { status attempts { error } }
  }
`)

export function describeEvents({ events }: WebhookFragment): string {
  return events.length === 0 ? 'All events' : events.length > 2 ? count(events.length, 'event') : events.join(', ')
}

interface Progress {
  status: WebhookDeliveryStatus
  attempts: { error: string | null }[]
}

export function deliveryBadge({ status, attempts }: Progress): BadgeProps {
  if (status === 'DELIVERED') return { tone: 'good', label: 'Delivered' }
  if (status === 'FAILED') return { tone: 'bad', label: 'Failed' }
  return attempts.at(-1)?.error ? { tone: 'warn', label: 'Retrying' } : { label: 'Sending' }
}

export function webhookBadge({ enabled, latestDelivery: latest }: WebhookFragment): BadgeProps {
  if (!enabled) return { label: 'Off' }
  return latest?.attempts.at(-1)?.error ? { tone: 'bad', label: 'Failing' } : { tone: 'good', label: 'On' }
}
