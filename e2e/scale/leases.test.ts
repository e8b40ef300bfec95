import { fromBinary } from '@bufbuild/protobuf'
import { toHex } from '@reeve/engine'
import { SubscriptionSchema } from '@reeve/network/wire'
import { createDatabase, endProcess, requireTool, startRedis } from '@reeve/testkit'
import { Redis } from 'ioredis'
import { expect, onTestFinished, test } from 'vitest'
import { expectConversation, sql } from '../stack.fixture.ts'
import { startCluster } from './cluster.fixture.ts'

test('workers share the listening, take over from one that is cut off or dead, pass by broken groups and drain', async () => {
  const cluster = await startCluster(2, { DATABASE_URL: await createDatabase() })
  const { api, workers } = cluster
  const subscriptions = workers.map(({ network }) => network.record('SubscribeGroupMessages'))
  const heardBy = (worker: number) => {
    const latest = subscriptions[worker].at(-1) ?? new Uint8Array()
    return fromBinary(SubscriptionSchema, latest).filters.map(({ topic }) => toHex(topic))
  }
  const [bot, ada] = await Promise.all([api.createBot(), cluster.member()])
  const healthy = await api.createGroup(bot, [ada])
  const others = await Promise.all(Array.from({ length: 29 }, () => api.createGroup(bot, [])))
  const all = [healthy, ...others].map(({ conversationId }) => conversationId).sort()

  await expect.poll(() => [...heardBy(0), ...heardBy(1)].sort()).toEqual(all)
  expect(Math.min(heardBy(0).length, heardBy(1).length)).toBeGreaterThan(0)

  const calls = ['GetNewestGroupMessage', 'QueryGroupMessages', 'QueryWelcomeMessages'] as const
  for (const method of calls) void workers[0].network.fail(method)
  await expect.poll(() => heardBy(1).sort()).toEqual(all)
  // It leaves the jobs too, apart from one that it was already waiting for.
  const greetAll = () => Promise.all(others.map(({ id }) => api.perform('sendMessage', { groupId: id, text: 'Hello' })))
  await greetAll()
  const reads = workers[0].network.record('QueryGroupMessages')
  await greetAll()
  expect(reads.filter((read) => all.some((id) => toHex(read).includes(id)))).toEqual([])
  workers[0].network.heal()
  await expect.poll(() => heardBy(1).length).toBeLessThan(all.length)

  await endProcess(workers[0].process, 'SIGKILL')
  await expect.poll(() => heardBy(1).sort()).toEqual(all)

  // More of them than a worker runs at once.
  await sql(
    cluster,
    `UPDATE "MlsPart" SET data = '\\x01' WHERE "laneId" IN (SELECT id FROM "Lane" WHERE "groupId" <> $1)`,
    [healthy.id],
  )
  await sql(cluster, 'UPDATE "Lane" SET version = version + 1, "dueAt" = now() WHERE "groupId" <> $1', [healthy.id])
  await expect.poll(() => sql(cluster, 'SELECT FROM "Lane" WHERE failures > 0')).toHaveLength(others.length)
  await expectConversation(api, healthy, ada)

  const { network, process: survivor } = workers[1]
  const publishing = network.hold('SendGroupMessages')
  const last = await api.request('sendMessage', { groupId: healthy.id, text: 'Goodnight' })
  await publishing.reached
  survivor.child.kill('SIGTERM')
  await expect.poll(() => sql(cluster, 'SELECT FROM "Lease" WHERE until > now()'), { interval: 20 }).toEqual([])
  publishing.release()

  expect(await survivor.exited).toBe(0)
  expect((await api.operation(last.id)).status).toBe('SUCCEEDED')
})

test('a worker gives up its lease while Redis hangs with its socket open', async (context) => {
  requireTool(context, 'redis')
  const redis = await startRedis()
  onTestFinished(redis.stop)
  const cluster = await startCluster(1, { DATABASE_URL: await createDatabase(), REDIS_URL: redis.url })
  const leases = () => sql(cluster, 'SELECT FROM "Lease"')
  expect(await leases()).toHaveLength(1)

  const client = new Redis(redis.url)
  await client.client('PAUSE', 15_000)
  client.disconnect()

  await expect.poll(leases).toEqual([])
  await expect.poll(leases).toHaveLength(1)
})
