import { Code, createClient } from '@connectrpc/connect'
import { createGrpcWebTransport } from '@connectrpc/connect-node'
import { fromHex } from '@reeve/engine'
import { MlsApi } from '@reeve/network/wire'
import { expect, test } from 'vitest'
import { labelOf, messageTo, newGroupId, openRelay } from './relay.fixture.ts'

const CALL = '/xmtp.mls.api.v1.MlsApi/QueryGroupMessages'

test('pages on loopback and on the listed sites may call, and no others', async () => {
  const relay = await openRelay()
  const url = await relay.serveWeb({ port: 0, origins: ['https://chat.example'] })
  const open = await relay.serveWeb({ port: 0, origins: ['*'] })
  async function ask(method: string, origin: string, at = url) {
    const headers = { origin, 'access-control-request-headers': 'x-grpc-web', 'content-type': 'application/grpc-web' }
    const response = await fetch(at + CALL, { method, headers })
    return [response.status, response.headers.get('access-control-allow-origin')]
  }

  for (const origin of ['http://localhost:3000', 'http://[::1]:8080', 'https://chat.example']) {
    expect(await ask('OPTIONS', origin)).toEqual([204, origin])
    expect(await ask('POST', origin)).toEqual([200, origin])
  }
  for (const origin of ['https://other.example', 'http://localhost.example', 'http://chat.example', 'null']) {
    for (const method of ['OPTIONS', 'POST']) expect(await ask(method, origin), origin).toEqual([403, null])
  }
  expect(await ask('OPTIONS', 'https://other.example', open)).toEqual([204, 'https://other.example'])

  const post = (path: string, type: string) => fetch(url + path, { method: 'POST', headers: { 'content-type': type } })
  expect((await post(CALL, 'application/json')).status).toBe(415)
  expect((await post('/unknown', 'application/grpc-web')).headers.get('grpc-status')).toBe(`${Code.Unimplemented}`)
})

test('a stream opens before its first message, carries what gRPC clients send, and ends with the relay', async () => {
  const relay = await openRelay()
  const baseUrl = await relay.serveWeb({ port: 0, origins: [] })
  const web = createClient(MlsApi, createGrpcWebTransport({ baseUrl, httpVersion: '1.1' }))
  const group = newGroupId()
  const opened = Promise.withResolvers()
  const stream = web
    .subscribeGroupMessages({ filters: [{ topic: fromHex(group) }] }, { onHeader: opened.resolve })
    [Symbol.asyncIterator]()
  const first = stream.next()

  await opened.promise
  await relay.mls.sendGroupMessages({ messages: [{ v1: messageTo(group, 'hello') }] })
  expect(labelOf((await first).value.v1?.data)).toBe('hello')

  const ended = expect(stream.next()).rejects.toMatchObject({ code: Code.Unavailable })
  await relay.stop()
  await ended
})
