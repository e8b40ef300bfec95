import { once } from 'node:events'
import { connect } from 'node:http2'
import { Code } from '@connectrpc/connect'
import { fromHex } from '@reeve/engine'
import { withClient } from '@reeve/postgres'
import { pino } from 'pino'
import { expect, onTestFinished, test, vi } from 'vitest'
import { messageTo, newGroupId, numbered, openRelay } from './relay.fixture.ts'

const group = newGroupId()
const topic = fromHex(group)

test('a port in use rejects the start', async () => {
  const { url, databaseUrl } = await openRelay()

  await expect(openRelay({ databaseUrl, port: Number(new URL(url).port) })).rejects.toMatchObject({
    code: 'EADDRINUSE',
  })
})

test('with rate limits on, each message costs one, and queries have their own budget', async () => {
  vi.useFakeTimers({ toFake: ['performance'] })
  onTestFinished(() => void vi.useRealTimers())
  const { mls } = await openRelay({ rateLimits: true })
  const send = (count: number) =>
    mls.sendGroupMessages({ messages: numbered(count).map((label) => ({ v1: messageTo(group, label) })) })

  await send(3000)
  await expect(send(1)).rejects.toMatchObject({ code: Code.ResourceExhausted })
  expect((await mls.queryGroupMessages({ topic })).messages).toHaveLength(100)

  vi.advanceTimersByTime(120_000)
  await send(1200)
  await expect(send(1)).rejects.toMatchObject({ code: Code.ResourceExhausted })
})

test('a fault of the database is logged, and the caller is told to try again', async () => {
  const lines: string[] = []
  const { mls, databaseUrl } = await openRelay({ log: pino({}, { write: (line) => lines.push(line) }) })
  await withClient(databaseUrl, (db) => db.query('DROP TABLE relay.entries'))

  await expect(mls.queryGroupMessages({ topic })).rejects.toMatchObject({ code: Code.Unavailable })
  await expect(Array.fromAsync(mls.subscribeGroupMessages({ filters: [{ topic }] }))).rejects.toMatchObject({
    code: Code.Unavailable,
  })

  expect(lines).toEqual([expect.stringContaining('QueryGroupMessages'), expect.stringContaining('does not exist')])
})

test.for([
  ['an unknown call', 'Subscribe', [0, 0, 0, 0, 0], Code.Unimplemented],
  ['a request that is not protobuf', 'SendGroupMessages', [0, 0, 0, 0, 2, 10, 99], Code.Internal],
] as const)('%s gets its gRPC status', async ([, method, body, code]) => {
  const session = connect((await openRelay()).url)
  onTestFinished(() => session.destroy())
  const path = `/xmtp.mls.api.v1.MlsApi/${method}`

  const call = session.request({ ':method': 'POST', ':path': path, 'content-type': 'application/grpc' })
  const [trailers] = await once(call.end(Uint8Array.from(body)).resume(), 'trailers')

  expect(trailers['grpc-status']).toBe(String(code))
})
