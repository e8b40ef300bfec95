import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import { isId } from '../database/ids.ts'
import { NUMBER_KEY, type Page, type PageRequest } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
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

export function deliveriesOfEach(
  { db }: Core,
  actor: Actor,
  webhooks: Webhook[],
  request: PageRequest & { status?: DeliveryStatus | null | undefined; event?: string | null | undefined },
): Promise<Map<Webhook, Page<Delivery>>> {
  for (const { communityId } of webhooks) authorise(actor, 'webhooks.manage', communityId)
  const ids = idsOf(webhooks)
  const where = { status: request.status ?? undefined, event: request.event ? textColumn(request.event) : undefined }
  return readPages(webhooks, request, {
    key: NUMBER_KEY,
    async rows(after, take) {
      const position = after ? { lt: BigInt(after) } : undefined
      const deliveries = { where: { ...where, position }, orderBy: { position: 'desc' }, take } as const
      const found = await db.webhook.findMany({ where: { id: ids }, select: { id: true, deliveries } })
      return rowsByParent(found, (webhook) => webhook.deliveries)
    },
    keyOf: (row: WebhookDelivery) => String(row.position),
    async counts() {
      const tallies = await db.webhookDelivery.groupBy({
        by: 'webhookId',
        where: { ...where, webhookId: ids },
        _count: true,
      })
      return countsByParent(tallies, 'webhookId')
    },
    toNode: (row, webhook) => toDelivery(webhook, row),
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
