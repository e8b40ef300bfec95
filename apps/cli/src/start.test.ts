import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { withClient } from '@reeve/postgres'
import { createDatabase, endProcess, READY, reeveEnvironment, spawnReeve, spawnTethered } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import {
  communityNames,
  createBot,
  createCommunity,
  createGroup,
  freePorts,
  newDataDir,
  postgresPid,
  refusal,
  started,
} from './start.fixture.ts'

test('the first start keeps a private master key, and prints a set-up link until there is an owner', async () => {
  const reeve = await started({ dataDir: newDataDir() })
  expect(statSync(join(reeve.dataDir, 'master.key')).mode & 0o777).toBe(0o600)
  const [page, token] = String(reeve.setupLink).split('#token=')
  expect(page).toBe(`${reeve.url}/setup/`)

  const response = await fetch(`${reeve.url}/auth/setup`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ token, name: 'Ada', email: 'ada@example.org', password: 'correct horse battery' }),
  })
  await reeve.stop()
  await reeve.start()

  expect(response.status).toBe(200)
  expect(reeve.setupLink).toBeUndefined()
})

test.for([
  ['SIGINT', 'group'],
  ['SIGTERM', 'group'],
  ['SIGTERM', 'process'],
  ['SIGKILL', 'process'],
] as const)('%s to the %s of npm start stops everything cleanly', async ([signal, target]) => {
  const dataDir = newDataDir()
  const env = reeveEnvironment({ REEVE_DATA_DIR: dataDir, ...(await freePorts()) })
  // The flag skips the build that comes first, which other tests are running from.
  const npm = spawnTethered(['npm', 'start', '--ignore-scripts'], { env, detached: true })
  onTestFinished(() => endProcess(npm, 'SIGTERM'))
  await npm.printed(READY)

  process.kill(Number(npm.child.pid) * (target === 'group' ? -1 : 1), signal)

  expect(await npm.exited).toBe(signal === 'SIGKILL' ? null : 0)
  expect(npm.output().split(READY)[1]?.trim()).toBe('Reeve has stopped.')
  expect(() => postgresPid(dataDir)).toThrow('ENOENT')
})

test('a stop in the middle of the first start is clean too', async () => {
  const dataDir = newDataDir()
  const run = spawnReeve(['start'], { REEVE_DATA_DIR: dataDir, ...(await freePorts()) })
  await expect.poll(() => existsSync(join(dataDir, 'postgres', 'password'))).toBe(true)

  run.child.kill('SIGINT')

  expect(await run.exited).toBe(0)
  expect(() => postgresPid(dataDir)).toThrow('ENOENT')
})

test('kill -9 of Reeve, of its database, or of both loses nothing', async () => {
  const reeve = await started({ dataDir: newDataDir() })
  const bot = await createBot(reeve)

  await createCommunity(reeve, 'First')
  await reeve.kill()
  await reeve.start()

  await createCommunity(reeve, 'Second')
  await reeve.kill()
  process.kill(postgresPid(reeve.dataDir), 'SIGKILL')
  await reeve.start()

  await createCommunity(reeve, 'Third')
  process.kill(postgresPid(reeve.dataDir), 'SIGKILL')
  await expect.poll(reeve.output).toContain('was restarted')

  await expect.poll(() => communityNames(reeve)).toEqual(['Club', 'First', 'Second', 'Third'])
  await createGroup(reeve, bot.id)
  await reeve.stop()
})

test('instances run side by side, but not two on one data directory', async () => {
  const [first, second] = await Promise.all([started({ dataDir: newDataDir() }), started({ dataDir: newDataDir() })])
  const database = postgresPid(first.dataDir)

  expect(await refusal(first.env)).toContain('Another Reeve is already running')
  expect(await refusal({ ...first.env, ...(await freePorts()) })).toContain('Another Reeve is already running')

  await createCommunity(first, 'First')
  expect([await communityNames(first), await communityNames(second)]).toEqual([['First'], []])
  expect(postgresPid(first.dataDir)).toBe(database)
})

async function withPlainOwner(databaseUrl: string): Promise<string> {
  const url = new URL(databaseUrl)
  const name = url.pathname.slice(1)
  const sql = `CREATE USER ${name} PASSWORD '${url.password}'; ALTER DATABASE ${name} OWNER TO ${name}`
  await withClient(databaseUrl, (client) => client.query(sql))
  url.username = name
  return url.href
}

test('the three roles work together as separate processes, with no superuser', async () => {
  const apiKey = 'k'.repeat(32)
  const env = {
    ...(await freePorts()),
    DATABASE_URL: await withPlainOwner(await createDatabase()),
    REEVE_MASTER_KEY: 'm'.repeat(32),
    REEVE_BOOTSTRAP_API_KEY: apiKey,
  }
  const roles = ['relay', 'worker', 'api'].map((role) => spawnReeve(['start', role], env))
  for (const role of roles) onTestFinished(() => endProcess(role, 'SIGKILL'))
  await Promise.all(roles.map((role) => role.printed(READY)))
  const api = { url: `http://127.0.0.1:${env.REEVE_PORT}`, apiKey }

  await createGroup(api, (await createBot(api)).id)

  for (const role of roles) role.child.kill('SIGTERM')
  expect(await Promise.all(roles.map((role) => role.exited))).toEqual([0, 0, 0])
})
