import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import { isId } from '../database/ids.ts'
import { NUMBER_KEY, type Page, type PageRequest, readPage } from '../database/paging.ts'
import { DAY_MS } from '../durations.ts'
import type { DeliveryStatus, WebhookDelivery } from '../gen/prisma/client.ts'
import { type Attempt, attemptsIn } from './attempts.ts'
import { describeEvents } from './describe-events.ts'
import { findWebhook, type Webhook } from './webhooks.ts'

export interface Delivery extends Omit<WebhookDelivery, 'attempts'> {
  communityId: string
  attempts: Attempt[]
}

const KEPT_MS = 30 * DAY_MS

export async function findDelivery(core: Core, actor: Actor, id: string): Promise<Delivery | undefined> {
  const row = isId(id) ? await core.db.webhookDelivery.findUnique({ where: { id } }) : null
  const webhook = row && (await findWebhook(core, actor, row.webhookId))
  return row && webhook ? toDelivery(webhook, row) : undefined
}

export function listDeliveries(
  { db }: Core,
  actor: Actor,
  webhook: Webhook,
  request: PageRequest & { status?: DeliveryStatus | null | undefined; event?: string | null | undefined },
): Promise<Page<Delivery>> {
  authorise(actor, 'webhooks.manage', webhook.communityId)
  const event = request.event ? textColumn(request.event) : undefined
  const where = { webhookId: webhook.id, status: request.status ?? undefined, event }
  return readPage(request, {
    key: NUMBER_KEY,
    rows: (after, take) =>
      db.webhookDelivery.findMany({
        where: { ...where, position: after ? { lt: BigInt(after) } : undefined },
        orderBy: { position: 'desc' },
        take,
      }),
    keyOf: (row) => String(row.position),
    count: () => db.webhookDelivery.count({ where }),
    toNode: (row) => toDelivery(webhook, row),
  })
}

export async function latestDeliveriesOf(
  { db }: Core,
  _actor: Actor,
  webhooks: Webhook[],
): Promise<Map<Webhook, Delivery>> {
  const rows = await db.$queryRaw<WebhookDelivery[]>`
    SELECT latest.* FROM unnest(${webhooks.map(({ id }) => id)}::text[]) AS webhook(id), LATERAL (
      SELECT * FROM "WebhookDelivery" WHERE "webhookId" = webhook.id ORDER BY position DESC LIMIT 1) AS latest`
  return new Map(
    webhooks.flatMap((webhook) => {
      const row = rows.find(({ webhookId }) => webhookId === webhook.id)
      return row ? [[webhook, toDelivery(webhook, row)]] : []
    }),
  )
}

/** As they would be sent now, but never with message text, whose reading is audited elsewhere. */
export async function payloadsOf(core: Core, _actor: Actor, deliveries: Delivery[]): Promise<Map<Delivery, string>> {
  const payloads = new Map<Delivery, string>()
  for (const [communityId, own] of Map.groupBy(deliveries, (delivery) => delivery.communityId)) {
    const eventOf = await describeEvents(core, { communityId, includeText: false }, own)
    for (const delivery of own) payloads.set(delivery, JSON.stringify(eventOf(delivery)))
  }
  return payloads
}

export async function pruneDeliveries({ db }: Core): Promise<void> {
  const now = new Date()
  await db.webhookDelivery.deleteMany({
    where: {
      createdAt: { lt: new Date(now.getTime() - KEPT_MS) },
      OR: [{ dueAt: null }, { webhook: { enabled: false } }],
    },
  })
  await db.webhook.updateMany({
    where: { previousSecretUntil: { lt: now } },
    data: { previousSecret: null, previousSecretUntil: null },
  })
}

function toDelivery({ communityId }: Webhook, row: WebhookDelivery): Delivery {
  return { ...row, communityId, attempts: attemptsIn(row.attempts) }
}
