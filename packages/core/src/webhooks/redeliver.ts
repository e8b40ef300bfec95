import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { found, ReeveError } from '../errors.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { type Delivery, findDelivery } from './deliveries.ts'
import { namedWebhook, nameOf, type Webhook } from './webhooks.ts'

export async function redeliverWebhookEvent(core: Core, actor: Actor, input: unknown): Promise<Delivery> {
  const { webhookDeliveryId: id } = parseInput(z.object({ webhookDeliveryId: z.string() }), input)
  const delivery = found(await findDelivery(core, actor, id), 'delivery')
  const webhook = await namedWebhook(core, actor, delivery)
  await sendAgain(core, actor, { name: 'redeliverWebhookEvent', input, webhook, where: { id } })
  return found(await findDelivery(core, actor, id), 'delivery')
}

export async function redeliverFailedWebhookEvents(core: Core, actor: Actor, input: unknown): Promise<Webhook> {
  const webhook = await namedWebhook(core, actor, input)
  const where = { webhookId: webhook.id, status: { not: 'DELIVERED' }, failures: { gt: 0 } } as const
  await sendAgain(core, actor, { name: 'redeliverFailedWebhookEvents', input, webhook, where })
  return webhook
}

export async function testWebhook(core: Core, actor: Actor, input: unknown): Promise<Delivery> {
  const webhook = await namedWebhook(core, actor, input)
  const { id: webhookId, communityId } = webhook
  const { id } = await runOnce(core, actor, {
    name: 'testWebhook',
    input,
    prepare: async (id) => async (tx) => {
      requireEnabled(webhook)
      const event = 'webhook.tested'
      const summary = `Sent a test event to ${nameOf(webhook)}.`
      await appendAudit(core, tx, communityId, [{ author: actor, action: event, subject: webhookId, summary }])
      const { sequence: auditSequence } = await tx.auditHead.findUniqueOrThrow({ where: { communityId } })
      // The entry has been posted to those that take this event. This one gets it whatever it takes, and once.
      await tx.webhookDelivery.deleteMany({ where: { webhookId, auditSequence, dueAt: { not: null } } })
      await tx.webhookDelivery.create({ data: { id, webhookId, event, auditSequence } })
      await wakeSenders(tx, webhook)
    },
  })
  return found(await findDelivery(core, actor, id), 'delivery')
}

interface Repeat {
  name: string
  input: unknown
  webhook: Webhook
  where: Prisma.WebhookDeliveryWhereInput
}

async function sendAgain(core: Core, actor: Actor, { name, input, webhook, where }: Repeat): Promise<void> {
  await runOnce(core, actor, {
    name,
    input,
    resultId: webhook.id,
    prepare: async (subject) => async (tx) => {
      requireEnabled(webhook)
      const data = { status: 'PENDING', dueAt: new Date(), failures: 0 } as const
      const { count } = await tx.webhookDelivery.updateMany({ where, data })
      if (count === 0) return
      await wakeSenders(tx, webhook)
      const summary = `Sent ${count === 1 ? 'an event' : `${count} events`} again to ${nameOf(webhook)}.`
      await appendAudit(core, tx, webhook.communityId, [
        { author: actor, action: 'webhook.redelivered', subject, summary },
      ])
    },
  })
}

function requireEnabled({ enabled }: Webhook): void {
  if (!enabled) throw new ReeveError('BAD_INPUT', 'This webhook is turned off. Turn it on first.')
}

async function wakeSenders(tx: Transaction, { communityId }: Webhook): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify('reeve_webhooks', ${communityId})`
}
