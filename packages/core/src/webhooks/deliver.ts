import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Webhook, WebhookDelivery } from '../gen/prisma/client.ts'
import { type Attempt, attemptsIn, causeOf, faultOf, waitAfter } from './attempts.ts'
import { describeEvents } from './describe-events.ts'
import type { WebhookEvent } from './events.ts'
import { post, TIMEOUT_MS } from './post.ts'
import { signedHeaders } from './secrets.ts'

/** How many requests one worker has open to one receiver. */
const AT_ONCE = 10
/** If a worker dies, what it was sending is due again after this long. */
const LEASE_MS = TIMEOUT_MS + 2000
const ATTEMPTS_KEPT = 20
const GONE = 410

/** Sends the next of a webhook's due events. Any number of workers may do so at once. */
export async function deliverDue(core: Core, webhookId: string, signal: AbortSignal): Promise<void> {
  const webhook = await core.db.webhook.findUnique({ where: { id: webhookId, enabled: true } })
  if (!webhook) return
  const deliveries = await core.db.$queryRaw<WebhookDelivery[]>`
    WITH due AS MATERIALIZED (
      SELECT id FROM "WebhookDelivery" WHERE "webhookId" = ${webhookId} AND "dueAt" <= ${new Date()}
      ORDER BY "dueAt", position LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED)
    UPDATE "WebhookDelivery" SET "dueAt" = ${new Date(Date.now() + LEASE_MS)} WHERE id IN (SELECT id FROM due)
    RETURNING *`
  const eventOf = await describeEvents(core, webhook, deliveries)

  await Promise.all(
    deliveries
      .toSorted((a, b) => Number(a.position - b.position))
      .map(async (delivery) => {
        const attempt = await send(core, webhook, delivery.id, eventOf(delivery), signal)
        if (attempt.httpStatus === null && signal.aborted) await handBack(core, delivery)
        else await record(core, delivery, attempt)
      }),
  )
}

async function send(
  core: Core,
  webhook: Webhook,
  id: string,
  event: WebhookEvent,
  signal: AbortSignal,
): Promise<Attempt> {
  const body = JSON.stringify(event)
  const request = { url: webhook.url, headers: signedHeaders(core, webhook, id, body), body, signal }
  const start = new Date()
  const outcome = await post(request, { allowPrivate: core.webhooksAllowPrivate }).then(
    (httpStatus) => ({ httpStatus, error: faultOf(httpStatus) }),
    (error) => ({ httpStatus: null, error: textColumn(causeOf(error)) }),
  )
  return { at: start.toISOString(), durationMs: Date.now() - start.getTime(), ...outcome }
}

/** A changed `dueAt` means that the lease has passed to another worker, or that an operator wants it sent again. */
async function record({ db }: Core, delivery: WebhookDelivery, attempt: Attempt): Promise<void> {
  const { id, webhookId, dueAt } = delivery
  const failures = delivery.failures + (attempt.error ? 1 : 0)
  const wait = attempt.error && attempt.httpStatus !== GONE ? waitAfter(failures, Math.random()) : undefined
  if (attempt.httpStatus === GONE) {
    const disabledBecause = 'The receiver answered 410 Gone.'
    await db.webhook.updateMany({ where: { id: webhookId, enabled: true }, data: { enabled: false, disabledBecause } })
  }
  await db.webhookDelivery.updateMany({
    where: { id, dueAt },
    data: {
      status: wait ? 'PENDING' : attempt.error ? 'FAILED' : 'DELIVERED',
      dueAt: wait ? new Date(Date.now() + wait) : null,
      failures,
      attempts: [...attemptsIn(delivery.attempts), attempt].slice(-ATTEMPTS_KEPT),
    },
  })
}

async function handBack({ db }: Core, { id, dueAt }: WebhookDelivery): Promise<void> {
  await db.webhookDelivery.updateMany({ where: { id, dueAt }, data: { dueAt: new Date() } })
}
