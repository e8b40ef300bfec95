import { createHmac, randomBytes } from 'node:crypto'
import type { Core } from '../core.ts'
import type { Webhook } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'

export function newSecret({ vault }: Core, webhookId: string): { shown: string; sealed: Uint8Array<ArrayBuffer> } {
  const key = randomBytes(32)
  return { shown: `whsec_${key.toString('base64')}`, sealed: vault.seal(key, places.webhookSecret(webhookId)) }
}

/** Standard Webhooks. After a rotation there are two signatures, so that the receiver can change over at its leisure. */
export function signedHeaders({ vault }: Core, webhook: Webhook, id: string, body: string): Record<string, string> {
  const { secret, previousSecret, previousSecretUntil } = webhook
  const overlaps = previousSecret && previousSecretUntil && previousSecretUntil > new Date()
  const timestamp = String(Math.floor(Date.now() / 1000))
  const signatures = (overlaps ? [secret, previousSecret] : [secret]).map((sealed) => {
    const key = vault.open(sealed, places.webhookSecret(webhook.id))
    return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`
  })
  return {
    'content-type': 'application/json',
    'user-agent': 'Reeve',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': signatures.join(' '),
  }
}
