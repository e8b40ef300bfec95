import { once } from 'node:events'
import { connect } from 'node:http2'
import { create, toBinary } from '@bufbuild/protobuf'
import { Code, ConnectError } from '@connectrpc/connect'
import { fromHex } from '@reeve/engine'
import { SubscriptionSchema } from '@reeve/network/wire'
import { withClient } from '@reeve/postgres'
import { expect, onTestFinished, test } from 'vitest'
import { labelOf, messageTo, newGroupId, numbered, openRelay, type TestRelay } from './relay.fixture.ts'

const group = newGroupId()
const topic = fromHex(group)

function send({ mls }: TestRelay, labels: string[], to = group) {
  return mls.sendGroupMessages({ messages: labels.map((label) => ({ v1: messageTo(to, label) })) })
}

/** Resolves once the headers have come. */
async function subscribe({ mls }: TestRelay, after = 0n) {
  const labels: string[] = []
  const opened = Promise.withResolvers<unknown>()
  const stream = mls.subscribeGroupMessages({ filters: [{ topic, after }] }, { onHeader: opened.resolve })
  const ended = Array.fromAsync(stream, ({ v1 }) => labels.push(labelOf(v1?.data))).catch(
    (error) => ConnectError.from(error).code,
  )
  await opened.promise
  return { labels, ended }
}

test('a stream opens before there is anything to send, and carries only its own groups', async () => {
  const relay = await openRelay()
  const { labels } = await subscribe(relay)

  await send(relay, ['elsewhere'], newGroupId())
  await send(relay, ['here'])

  await expect.poll(() => labels).toEqual(['here'])
})

test('a stream replays after its cursor and goes live without a gap, while writers race', async () => {
  const relay = await openRelay()
  await send(relay, ['seen'])
  const { messages } = await relay.mls.queryGroupMessages({ topic })
  const all = numbered(450)
  await send(relay, all.slice(0, 250))

  const writing = Promise.all(all.slice(250).map((label) => send(relay, [label])))
  const { labels } = await subscribe(relay, messages[0]?.v1?.id)
  await writing

  await expect.poll(() => labels.toSorted()).toEqual(all.toSorted())
  expect(labels.slice(0, 250)).toEqual(all.slice(0, 250))
})

test('a stream carries what another relay on the same database stored', async () => {
  const relay = await openRelay()
  const { labels } = await subscribe(relay)

  await send(await openRelay({ databaseUrl: relay.databaseUrl }), ['next door'])

  await expect.poll(() => labels).toEqual(['next door'])
})

test('a stream ends when the database connection is lost, and a new one works', async () => {
  const relay = await openRelay()
  const { ended } = await subscribe(relay)

  await withClient(relay.databaseUrl, (db) =>
    db.query(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND query LIKE 'LISTEN%'`),
  )

  expect(await ended).toBe(Code.Unavailable)
  const { labels } = await subscribe(relay)
  await send(relay, ['again'])
  await expect.poll(() => labels).toEqual(['again'])
})

test('stopping the relay ends its streams', async () => {
  const relay = await openRelay()
  const { ended } = await subscribe(relay)

  await relay.stop()

  expect(await ended).toBe(Code.Unavailable)
})

/** A stream that has been sent more than its window holds, and that nobody reads. */
async function blockedStream(relay: TestRelay) {
  await send(relay, ['a'.repeat(2 ** 20)])
  const session = connect(relay.url).on('error', () => undefined)
  onTestFinished(() => session.destroy())
  const stream = session.request({
    ':method': 'POST',
    ':path': '/xmtp.mls.api.v1.MlsApi/SubscribeGroupMessages',
    'content-type': 'application/grpc',
  })
  const request = toBinary(SubscriptionSchema, create(SubscriptionSchema, { filters: [{ topic }] }))
  stream.on('error', () => undefined).end(Uint8Array.of(0, 0, 0, 0, request.length, ...request))
  await expect.poll(() => stream.readableLength).toBeGreaterThan(0)
  return stream
}

test('a reader that falls more than 1024 messages behind is ended', async () => {
  const relay = await openRelay()
  const stream = await blockedStream(relay)
  const witness = await subscribe(relay, 1n)

  await send(relay, numbered(1025))
  await expect.poll(() => witness.labels.length).toBe(1025)

  const [trailers] = await once(stream.resume(), 'trailers')
  expect(trailers['grpc-status']).toBe(String(Code.Aborted))
})

test('a reader that reads nothing does not keep the relay from stopping', async () => {
  const relay = await openRelay()
  await blockedStream(relay)

  await expect(relay.stop()).resolves.toBeUndefined()
})
