import { randomBytes } from 'node:crypto'
import {
  createDatabase,
  endProcess,
  freePort,
  openMembers,
  READY,
  requireTool,
  spawnReeve,
  startFaultyNetwork,
  startRedis,
} from '@reeve/testkit'
import { expect, onTestFinished } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { sql, test } from '../stack.fixture.ts'
import {
  failedJobsOf,
  GENTLY,
  hearOfProtection,
  lapsesOf,
  metricsOf,
  refuseName,
  scrape,
} from './monitoring.fixture.ts'

const OWNER = { name: 'Olive', email: 'olive@example.org', password: 'a long enough password' }
const random = (size: number) => randomBytes(size).toString('hex')

test('an API and two workers say truly how they are, tell of each outage once, and log nothing private', async ({
  reeve: { relayUrl },
  skip,
}) => {
  requireTool({ skip }, 'redis')
  const [network, redis, databaseUrl] = await Promise.all([
    startFaultyNetwork(relayUrl),
    startRedis(),
    createDatabase(),
  ])
  network.announceCutover(new Date('2100-01-01T00:00:00Z'))
  const [port, workerPort] = [String(await freePort()), String(await freePort())]
  const secrets = { REEVE_MASTER_KEY: random(32), REEVE_BOOTSTRAP_API_KEY: random(24), REEVE_METRICS_TOKEN: random(24) }
  const env = {
    ...{ ...secrets, DATABASE_URL: databaseUrl, REDIS_URL: redis.url, REEVE_NETWORK: network.url, REEVE_PORT: port },
    ...{ REEVE_LOG_LEVEL: 'debug', REEVE_WEBHOOKS_ALLOW_PRIVATE: 'true' },
  }
  const processes = [
    spawnReeve(['start', 'api'], env),
    spawnReeve(['start', 'worker'], { ...env, REEVE_WORKER_PORT: workerPort }),
    spawnReeve(['start', 'worker'], env),
  ]
  const [server, worker, other] = processes
  const members = openMembers(relayUrl)
  onTestFinished(async () => {
    await Promise.all([members.close(), ...processes.map((each) => endProcess(each, 'SIGKILL'))])
    await Promise.all([network.stop(), redis.stop()])
  })
  const [ada] = await Promise.all([members.create(), ...processes.map((each) => each.printed(READY))])
  const [url, workerUrl] = [port, workerPort].map((each) => `http://127.0.0.1:${each}`)
  const api = apiOf(url, secrets.REEVE_BOOTSTRAP_API_KEY)
  const db = { databaseUrl }

  async function ready(at: string, query = '') {
    const response = await fetch(`${at}/readyz${query}`)
    return { code: response.status, ...(await response.json()) }
  }
  const metrics = (at = url) => metricsOf(at, secrets.REEVE_METRICS_TOKEN)

  // Sign-in and chat.
  const post = (path: string, body: object) =>
    fetch(url + path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) })
  const token = /#token=(\S+)/.exec(server.output())?.[1] ?? ''
  await post('/auth/setup', { token, ...OWNER })
  expect((await post('/auth/sign-in/email', { ...OWNER, password: 'a mistyped password' })).status).toBe(401)
  const [cookie] = (await post('/auth/sign-in/email', OWNER)).headers.getSetCookie()
  const { id: communityId } = await api.mutate<{ id: string }>('createCommunity', { name: 'Allotments' })
  const told = await hearOfProtection(api, { communityId })
  const bot = await api.createBot({ communityId })
  const group = await api.createGroup(bot, [ada])
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'ADMIN' })
  await api.perform('sendMessage', { groupId: group.id, text: 'the shed key is under the pot' })
  await ada.in(group.conversationId).send('slugs ate my lettuce')
  await expect.poll(() => api.texts(group)).toContain('slugs ate my lettuce')

  const whole = { code: 200, status: 'ready', database: 'up', queue: 'up', worker: 'up', network: 'live' }
  await expect.poll(() => Promise.all([ready(url, '?strict'), ready(workerUrl)])).toEqual([whole, whole])
  const { secret } = await api.mutate<{ secret: string }>(
    'createApiKey',
    { communityId, name: 'Shop', role: 'OWNER' },
    'secret',
  )
  const answers = await Promise.all([fetch(`${url}/metrics`), scrape(url, secret), scrape(workerUrl, 'wrong')])
  expect(answers.map(({ status }) => status)).toEqual([401, 401, 401])

  // A job fails on an error that quotes what a member wrote.
  const cure = await refuseName(db, 'Marrows')
  await ada.in(group.conversationId).rename('Marrows')
  await expect.poll(() => failedJobsOf(api, bot)).toHaveLength(1)
  expect(JSON.stringify(await failedJobsOf(api, bot))).not.toContain('Marrows')
  expect(await metrics()).toMatchObject({
    'reeve_operations_total{kind="SEND_MESSAGE",outcome="SUCCEEDED"}': 1,
    'reeve_operations_total{kind="SEND_MESSAGE",outcome="FAILED"}': 0,
    'reeve_queue_jobs{state="waiting"}': expect.any(Number),
    reeve_cutover_timestamp_seconds: Date.UTC(2100, 0) / 1000,
    reeve_failed_jobs: 1,
    reeve_workers: 2,
  })
  await cure()
  await expect.poll(() => failedJobsOf(api, bot)).toEqual([])
  await expect.poll(told).toEqual(['ending CUTOVER_ANNOUNCED'])

  // The network and Redis go. Nobody is told until that has lasted.
  const polls = ['GetNewestGroupMessage', 'QueryWelcomeMessages', 'QueryGroupMessages'] as const
  for (const method of polls) void network.fail(method)
  await redis.stop()
  const outages = async () =>
    (await sql<{ cause: string }>(db, 'SELECT cause FROM "Outage" ORDER BY cause')).map(({ cause }) => cause)
  await expect.poll(outages, GENTLY).toEqual(['QUEUE_DOWN', 'NETWORK_DOWN'])
  expect(await lapsesOf(api, bot)).not.toContainEqual(expect.objectContaining({ cause: 'NETWORK_DOWN' }))
  const broken = { ...whole, queue: 'down', network: 'down' }
  expect(await Promise.all([ready(url), ready(url, '?strict'), ready(workerUrl)])).toEqual([
    { ...broken, status: 'degraded' },
    { ...broken, status: 'degraded', code: 503 },
    { ...broken, status: 'unready', code: 503 },
  ])
  async function heardLater() {
    await sql(db, `UPDATE "Outage" SET since = since - interval '1 min', "goneSince" = "goneSince" - interval '1 min'`)
    return told().slice(1).sort()
  }
  await expect.poll(heardLater, GENTLY).toEqual(['stopped NETWORK_DOWN', 'stopped QUEUE_DOWN'])
  const down = await metrics()
  expect(down).toMatchObject({ 'reeve_up{part="queue"}': 0, 'reeve_lapses{cause="NETWORK_DOWN"}': 1 })
  expect(down).not.toHaveProperty(['reeve_queue_jobs{state="waiting"}'])

  network.heal()
  await expect.poll(heardLater, GENTLY).toEqual(['resumed NETWORK_DOWN', 'stopped NETWORK_DOWN', 'stopped QUEUE_DOWN'])
  const own = await metrics(workerUrl)
  expect([own.reeve_sync_lag_seconds_count, own.reeve_workers]).toEqual([expect.any(Number), undefined])

  // A worker is unready while it drains. With none left, the API sends the webhook.
  await endProcess(other, 'SIGTERM')
  await Promise.race(polls.map((method) => network.hold(method).reached))
  worker.child.kill('SIGTERM')
  await expect.poll(() => ready(workerUrl)).toMatchObject({ code: 503, status: 'stopping' })
  network.heal()
  expect(await worker.exited).toBe(0)
  await sql(db, `UPDATE "Deployment" SET "cutoverAt" = now()`)
  await expect
    .poll(heardLater, GENTLY)
    .toEqual([
      ...['resumed NETWORK_DOWN', 'stopped CUTOVER', 'stopped NETWORK_DOWN'],
      ...['stopped NO_WORKER', 'stopped QUEUE_DOWN'],
    ])

  const lines = processes
    .flatMap((each) => each.output().split('\n'))
    .filter((line) => !line.includes('/setup/#token='))
  const logged = lines.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line))
  expect(logged).toContainEqual(
    expect.objectContaining({ kind: 'lane', err: expect.objectContaining({ code: '22P02' }) }),
  )
  const session = cookie.split(/[=;.]/).find((part) => part.length === 32) ?? ''
  const written = ['Marrows', 'shed key', 'slugs', OWNER.password, 'a mistyped password']
  for (const each of [...written, ...Object.values(secrets), secret, token, session]) {
    expect(lines.filter((line) => line.includes(each))).toEqual([])
  }
})
