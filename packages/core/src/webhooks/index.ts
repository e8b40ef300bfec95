export type { Attempt } from './attempts.ts'
export {
  type Delivery,
  deliveriesOfEach,
  findDelivery,
  latestDeliveriesOf,
  payloadsOf,
  pruneDeliveries,
} from './deliveries.ts'
export { createWebhook, deleteWebhook, rotateWebhookSecret, updateWebhook } from './edit-webhook.ts'
export { WEBHOOK_EVENTS, webhookEvent } from './events.ts'
export { redeliverFailedWebhookEvents, redeliverWebhookEvent, testWebhook } from './redeliver.ts'
export { sendWebhooks } from './sender.ts'
export { findWebhook, findWebhooks, listWebhooks, type Webhook } from './webhooks.ts'
