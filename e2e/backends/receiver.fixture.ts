import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { freePort } from '@reeve/testkit'
import { Webhook } from 'standardwebhooks'
import { expect, onTestFinished } from 'vitest'
import type { Api } from '../api.fixture.ts'

interface Received {
  headers: Record<string, string>
  body: string
}

interface Event {
  type: string
  timestamp: string
  data: Record<string, unknown>
}

export const verified = (secret: string, { body, headers }: Received) =>
  new Webhook(secret).verify(body, headers) as Event

/** A receiver on loopback. It is down until `up`, and answers with `status`, or never if that is 0. */
export async function prepareReceiver() {
  const port = await freePort()
  const server = createServer(async (request, response) => {
    receiver.requests.push({ headers: request.headers as Received['headers'], body: await text(request) })
    if (receiver.status) response.writeHead(receiver.status).end()
  })
  const receiver = {
    url: `http://127.0.0.1:${port}/hook`,
    status: 200,
    requests: [] as Received[],
    up: () => once(server.listen(port, '127.0.0.1'), 'listening'),
  }
  onTestFinished(() => server.close().closeAllConnections())
  return receiver
}

interface Delivery {
  id: string
  event: string
  status: string
  nextAttemptAt: string | null
  payload: string
  attempts: { at: string; httpStatus: number | null; error: string | null }[]
}

/** A webhook with a receiver of its own, until the test ends. */
export async function hookUp(api: Api, communityId: string, settings: object = {}, { up = true } = {}) {
  const receiver = await prepareReceiver()
  if (up) await receiver.up()
  const input = { communityId, url: receiver.url, ...settings }
  const { id, secret } = await api.mutate<{ id: string; secret: string }>('createWebhook', input, 'id secret')
  // Its retries must not outlive the receiver, whose port may go to something else.
  onTestFinished(async () => void (await api.mutate('deleteWebhook', { webhookId: id })))
  const events = () => receiver.requests.map((request) => verified(secret, request))
  const deliveries = () =>
    api.all<Delivery>(
      'webhook',
      id,
      'deliveries',
      'id event status nextAttemptAt payload attempts { at httpStatus error }',
    )
  return {
    id,
    secret,
    receiver,
    events,
    named: (type: string) => events().filter((event) => event.type === type),
    deliveries,
    /** Waits until the newest delivery has been tried this often. */
    async tried(times: number) {
      await expect.poll(async () => (await deliveries())[0]?.attempts.length).toBeGreaterThanOrEqual(times)
      return (await deliveries())[0]
    },
  }
}
