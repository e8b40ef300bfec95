import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import type { TypedDocumentNode } from '@graphql-typed-document-node/core'
import { parse } from 'graphql'
import { expect, onTestFinished, test } from 'vitest'
import { createClient } from './index.ts'

const botName: TypedDocumentNode<{ bot: { name: string } }, { id: string }> = parse(
  'query ($id: ID!) { bot(id: $id) { name } }',
)

async function serve(status: number, answer: object | string) {
  const requests: { authorization: string | undefined; body: unknown }[] = []
  const server = createServer(async (request, response) => {
    requests.push({ authorization: request.headers.authorization, body: await json(request) })
    response.writeHead(status).end(typeof answer === 'string' ? answer : JSON.stringify(answer))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close())
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`, requests, server }
}

test('a typed document goes out with its variables and the key, and its data comes back', async () => {
  const { url, requests } = await serve(200, { data: { bot: { name: 'Warden' } } })

  const { bot } = await createClient({ url, apiKey: 'secret' }).run(botName, { id: 'b1' })

  expect(bot.name).toBe('Warden')
  expect(requests).toEqual([
    {
      authorization: 'Bearer secret',
      body: { query: expect.stringContaining('bot(id: $id)'), variables: { id: 'b1' } },
    },
  ])
})

test('text is sent as it is, and without a key there is no authorization header', async () => {
  const { url, requests } = await serve(200, { data: { viewer: { name: 'Ada' } } })

  await createClient({ url }).run('{ viewer { name } }', {})

  expect(requests).toEqual([{ authorization: undefined, body: { query: '{ viewer { name } }', variables: {} } }])
})

test.for([
  [200, 'POLICY_DENIED'],
  [401, 'UNAUTHENTICATED'],
] as const)('an error with HTTP %i is thrown with its code, %s, even beside data', async ([status, code]) => {
  const { url } = await serve(status, { data: { bot: null }, errors: [{ message: 'No.', extensions: { code } }] })

  await expect(createClient({ url }).run(botName, { id: 'b1' })).rejects.toMatchObject({ code, message: 'No.' })
})

test("a proxy's error page is a bad response that names the status", async () => {
  const { url } = await serve(502, '<h1>Bad gateway</h1>')

  await expect(createClient({ url }).run(botName, { id: 'b1' })).rejects.toMatchObject({
    code: 'BAD_RESPONSE',
    message: expect.stringContaining('502'),
  })
})

test('a server that has stopped is unreachable', async () => {
  const { url, server } = await serve(200, {})
  await once(server.close(), 'close')

  await expect(createClient({ url }).run(botName, { id: 'b1' })).rejects.toMatchObject({ code: 'UNREACHABLE' })
})

test('an abort rejects with its own reason', async () => {
  const { url } = await serve(200, {})
  const reason = new Error('No longer wanted.')

  const running = createClient({ url }).run(botName, { id: 'b1' }, { signal: AbortSignal.abort(reason) })

  await expect(running).rejects.toBe(reason)
})
