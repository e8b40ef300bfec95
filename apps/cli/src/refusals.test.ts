import { once } from 'node:events'
import { readdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { withClient } from '@reeve/postgres'
import { createDatabase, freePort } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { freePorts, newDataDir, refusal, started } from './start.fixture.ts'

test.for(['REEVE_PORT', 'REEVE_RELAY_PORT'] as const)('%s in use is named before anything is made', async (name) => {
  const env = { REEVE_DATA_DIR: newDataDir(), ...(await freePorts()) }
  const occupant = createServer().listen(Number(env[name]), '127.0.0.1')
  onTestFinished(() => void occupant.close())
  await once(occupant, 'listening')

  expect(await refusal(env)).toMatch(new RegExp(`Port ${env[name]} is already in use.* ${name}`))
  expect(readdirSync(env.REEVE_DATA_DIR)).toEqual([])
})

test('a PostgreSQL or Redis that does not answer is named, and its password is not', async () => {
  const env = { REEVE_DATA_DIR: newDataDir(), REEVE_MASTER_KEY: 'm'.repeat(32), ...(await freePorts()) }
  const nowhere = `ada:hunter2@localhost:${await freePort()}`

  const postgres = await refusal({ ...env, DATABASE_URL: `postgresql://${nowhere}/reeve` })
  const redis = await refusal({ ...env, REDIS_URL: `redis://${nowhere}` })

  expect(postgres).toMatch(/DATABASE_URL.*ECONNREFUSED/)
  expect(redis).toMatch(/REDIS_URL.*ECONNREFUSED/)
  expect(postgres + redis).not.toContain('hunter2')
  expect(readdirSync(env.REEVE_DATA_DIR)).toEqual([])
})

test('an external database stays untouched without a master key', async () => {
  const DATABASE_URL = await createDatabase()

  expect(await refusal({ DATABASE_URL, ...(await freePorts()) })).toContain('REEVE_MASTER_KEY is required')

  const tables = await withClient(DATABASE_URL, (client) => client.query('SELECT FROM pg_stat_user_tables'))
  expect(tables.rowCount).toBe(0)
})

test('a database refuses another network', async () => {
  const reeve = await started()
  await reeve.stop()

  const REEVE_NETWORK = `http://127.0.0.1:${await freePort()}`
  expect(await refusal({ ...reeve.env, REEVE_NETWORK })).toContain('belongs to the network "embedded"')
})

test('settings that cannot work together are named', async () => {
  const env = { REEVE_DATA_DIR: newDataDir(), ...(await freePorts()) }
  const file = join(env.REEVE_DATA_DIR, 'file')
  writeFileSync(file, '')

  expect(await refusal(env, 'worker')).toContain('needs DATABASE_URL')
  expect(await refusal({ ...env, REEVE_PORT: env.REEVE_RELAY_PORT })).toContain('must be different ports')
  expect(await refusal({ ...env, REEVE_DATA_DIR: file })).toContain('REEVE_DATA_DIR')
  expect(await refusal({ ...env, REEVE_OIDC_CLIENT_ID: 'reeve' })).toContain('OIDC needs both')
  expect(readdirSync(env.REEVE_DATA_DIR)).toEqual(['file'])
})
