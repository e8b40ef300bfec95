import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { Alarm } from '../changes/alarm.ts'
import type { Core } from '../core.ts'
import { deliverDue } from './deliver.ts'

/** A new event wakes the sender at once. This finds what a lost notification would leave. */
const SWEEP_MS = 5000
const SHORTEST_SLEEP_MS = 20
const RECEIVERS_AT_ONCE = 50

/** Runs until `stop`, outside the job queue, so that a slow receiver holds up neither a bot nor another receiver. */
export async function sendWebhooks(core: Core, stop: AbortSignal): Promise<void> {
  const signal = AbortSignal.any([stop])
  setMaxListeners(0, signal)
  const alarm = new Alarm(signal)
  const busy = new Map<string, Promise<void>>()
  let listening = false
  let failing = false

  function report(error: unknown): void {
    if (!failing && !signal.aborted) core.log.warn({ err: error }, 'sending webhooks failed, and will be tried again')
    failing = true
  }

  async function serve(webhookId: string): Promise<void> {
    try {
      await deliverDue(core, webhookId, signal)
      failing = false
    } catch (error) {
      report(error)
      await sleep(SWEEP_MS, undefined, { signal }).catch(() => undefined)
    }
    busy.delete(webhookId)
    alarm.ring()
  }

  /** Answers how long there is nothing to do. */
  async function startDue(): Promise<number> {
    if (!listening) {
      await core.notifications.listen('webhooks', { hear: alarm.ring, lost: () => (listening = false), signal })
      listening = true
    }
    for (const { id, dueAt } of await nextDue(core)) {
      const wait = dueAt.getTime() - Date.now()
      if (busy.has(id)) continue
      if (wait > 0) return Math.min(Math.max(wait, SHORTEST_SLEEP_MS), SWEEP_MS)
      if (busy.size < RECEIVERS_AT_ONCE) busy.set(id, serve(id))
    }
    return SWEEP_MS
  }

  while (!signal.aborted) {
    const idleMs = await startDue().catch((error) => {
      report(error)
      return SWEEP_MS
    })
    await alarm.sleep(idleMs)
  }
  await Promise.all(busy.values())
}

function nextDue({ db }: Core): Promise<{ id: string; dueAt: Date }[]> {
  return db.$queryRaw`
    SELECT id, next."dueAt" FROM "Webhook" AS webhook,
      LATERAL (SELECT min("dueAt") AS "dueAt" FROM "WebhookDelivery" WHERE "webhookId" = webhook.id) AS next
    WHERE enabled AND next."dueAt" IS NOT NULL ORDER BY next."dueAt"`
}
