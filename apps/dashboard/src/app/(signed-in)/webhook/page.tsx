import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Webhook' }
export { WebhookPage as default } from '../../../features/webhooks/webhook-page.tsx'
