import { startReeve } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { sql } from '../stack.fixture.ts'
import { hookUp } from './receiver.fixture.ts'

test('an event outlives the worker that was sending it, and the guard holds unless it is lifted', async () => {
  const reeve = await startReeve({ env: { REEVE_WEBHOOKS_ALLOW_PRIVATE: 'true' } })
  onTestFinished(reeve.dispose)
  const api = apiOf(reeve.url, reeve.apiKey)
  const { id: communityId } = await api.mutate<{ id: string }>('createCommunity', { name: 'Allotments' })
  const hook = await hookUp(api, communityId, { events: ['template.created'] })
  await api.mutate('testWebhook', { webhookId: hook.id })
  const old = await hook.tried(1)
  await sql(reeve, `UPDATE "WebhookDelivery" SET "createdAt" = now() - interval '31 days' WHERE id = $1`, [old.id])

  hook.receiver.status = 0
  await api.mutate('createTemplate', { communityId, name: 'House rules' })
  await expect.poll(() => hook.named('template.created')).toHaveLength(1)
  await reeve.kill()
  hook.receiver.status = 200
  await reeve.start()

  // The delivery of a month ago has been pruned.
  await expect.poll(hook.deliveries).toMatchObject([{ event: 'template.created', status: 'DELIVERED' }])
  const [, cutOff, repeated] = hook.receiver.requests
  expect([repeated.headers['webhook-id'], repeated.body]).toEqual([cutOff.headers['webhook-id'], cutOff.body])

  await reeve.stop()
  await reeve.start({ REEVE_WEBHOOKS_ALLOW_PRIVATE: undefined })
  await api.mutate('testWebhook', { webhookId: hook.id })

  const advice = expect.stringContaining('REEVE_WEBHOOKS_ALLOW_PRIVATE=true')
  expect((await hook.tried(1)).attempts[0]).toMatchObject({ httpStatus: null, error: advice })
  expect(hook.receiver.requests).toHaveLength(3)
  const creating = api.mutate('createWebhook', { communityId, url: hook.receiver.url })
  await expect(creating).rejects.toMatchObject({ code: 'BAD_INPUT', message: advice })
})
