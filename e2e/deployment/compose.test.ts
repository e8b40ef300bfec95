// No container runs here. docs/deployment.md lists what stands in for Docker, and the fixtures say how.
import { appendFileSync, chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import { endProcess, openMembers, requireTool, scratchDir } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { expectConversation } from '../stack.fixture.ts'
import { buildImage, CHECKOUT, inContext } from './image.fixture.ts'
import { expectPages } from './pages.fixture.ts'
import { newProject } from './project.fixture.ts'
import { up } from './services.fixture.ts'

const SECRETS = ['REEVE_MASTER_KEY', 'POSTGRES_PASSWORD', 'REDIS_PASSWORD']
const settingsIn = (file: string) => parseEnv(readFileSync(file, 'utf8'))

test('the .env gets secrets of its own, is private, and is never replaced or built into an image', () => {
  const [first, second] = [newProject(), newProject()]
  expect(first.makeEnv('mainnet')).toMatchObject({ status: 1, stderr: expect.stringContaining('The network is') })
  expect(first.makeEnv('dev', 'https://example.org/reeve').stderr).toContain('no path')

  first.makeEnv()
  second.makeEnv('production', 'https://reeve.example.org')
  const [trial, live] = [settingsIn(first.envFile), settingsIn(second.envFile)]

  expect(trial).toMatchObject({ REEVE_NETWORK: 'embedded', COMPOSE_PROFILES: 'relay', REEVE_PUBLIC_URL: '' })
  expect(live).toMatchObject({ REEVE_NETWORK: 'production', COMPOSE_PROFILES: '' })
  expect(live.REEVE_PUBLIC_URL).toBe('https://reeve.example.org')
  const secrets = SECRETS.flatMap((name) => [trial[name], live[name]])
  expect([...new Set(secrets)]).toEqual(secrets.map(() => expect.stringMatching(/^[0-9a-f]{64}$/)))
  expect(statSync(first.envFile).mode & 0o777).toBe(0o600)
  expect(first.makeEnv()).toMatchObject({ status: 1, stderr: expect.stringContaining('already') })
  expect(settingsIn(first.envFile)).toEqual(trial)
  const paths = ['.env', 'apps/api/.env', 'backups/monday.reeve', '.git/config', 'apps/api/package.json']
  expect(paths.map((path) => inContext()(join(CHECKOUT, path)))).toEqual([false, false, false, false, true])
})

test('Compose refuses a missing secret, publishes no database, and keeps the rest on loopback', (context) => {
  const compose = requireTool(context, 'compose')
  const project = newProject()
  project.makeEnv()
  const whole = readFileSync(project.envFile, 'utf8')
  const { postgres, redis, migrate, api, worker, relay } = project.services(compose)

  expect([postgres, redis, migrate, worker].flatMap(({ ports = [] }) => ports)).toEqual([])
  expect([api, relay].flatMap(({ ports }) => ports)).toEqual(
    [4000, 5556, 5557].map((port) => `127.0.0.1:${port}:${port}`),
  )
  // A listener on a container's own loopback would be out of reach, which a run as processes cannot show.
  expect([api.environment.REEVE_HOST, relay.environment.REEVE_RELAY_HOST]).toEqual(['0.0.0.0', '0.0.0.0'])
  expect([api, worker].map(({ environment }) => environment.REEVE_RELAY_HOST)).toEqual(['relay', 'relay'])
  expect(postgres.volumes).toEqual(['postgres:/var/lib/postgresql'])
  expect(relay.profiles).toEqual(['relay'])
  expect(JSON.stringify([postgres, redis, migrate, relay])).not.toContain(api.environment.REEVE_MASTER_KEY)
  for (const name of SECRETS) {
    writeFileSync(project.envFile, whole.replace(new RegExp(`^${name}=.*`, 'm'), ''))
    expect(() => project.services(compose)).toThrow('run scripts/make-env.sh')
  }
})

test("the image's files, run as the compose file says with two workers, govern a real member's group", async (context) => {
  const [compose, redisServer] = [requireTool(context, 'compose'), requireTool(context, 'redis')]
  const { path: dir, remove } = scratchDir()
  onTestFinished(remove)
  chmodSync(dir, 0o755)
  const project = newProject()
  project.makeEnv('embedded', 'https://reeve.example.org')
  const apiKey = 'k'.repeat(32)
  appendFileSync(project.envFile, `REEVE_BOOTSTRAP_API_KEY=${apiKey}\n`)

  const image = await buildImage(dir)
  expect(image).toMatchObject({ base: `node:${process.versions.node}-bookworm-slim`, user: 'node' })
  const services = project.services(compose)
  const { containers, urlOf, stopDatabase } = await up({ services, scale: { worker: 2 }, image, redisServer, dir })
  const [[server], [first, second], [relay]] = [containers.api, containers.worker, containers.relay]
  expect(containers.migrate[0].process.output()).toContain('The database is up to date.')
  expect(server.process.output()).toContain('https://reeve.example.org/setup/#token=')
  await expectPages(urlOf(4000))

  const members = openMembers(urlOf(5556))
  onTestFinished(members.close)
  const api = apiOf(urlOf(4000), apiKey)
  const [ada, bo, bot] = await Promise.all([members.create(), members.create(), api.createBot()])
  const group = await api.createGroup(bot, [ada, bo])
  await expectConversation(api, group, ada)

  await endProcess(first.process, 'SIGTERM')
  expect([await first.process.exited, await first.isHealthy(), await second.isHealthy()]).toEqual([0, false, true])
  await api.perform('banMember', { communityId: bot.communityId, member: bo.inboxId, reason: 'Spam' })
  expect((await ada.in(group.conversationId).view()).members).toEqual([ada.inboxId, bot.inboxId].sort())

  await endProcess(relay.process, 'SIGTERM')
  expect([await relay.process.exited, await relay.isHealthy()]).toEqual([0, false])
  await stopDatabase()
  await expect.poll(() => Promise.all([server.isHealthy(), second.isHealthy()])).toEqual([false, false])
})
