import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchDir } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { checkConnection, withClient } from './connect.ts'
import { type EmbeddedPostgres, startPostgres } from './server.ts'
import { findServer, pidFilePath } from './server-process.ts'

// A scratch directory has mode 0700, which is the hard case for root.
function newDir(): string {
  const scratch = scratchDir()
  onTestFinished(scratch.remove)
  return join(scratch.path, 'postgres')
}

async function start(dir: string): Promise<EmbeddedPostgres> {
  const server = await startPostgres({ dir })
  onTestFinished(server.stop)
  return server
}

async function ask(server: EmbeddedPostgres, sql: string): Promise<unknown[]> {
  return withClient(server.url('postgres'), async (client) => (await client.query(sql)).rows)
}

function pidOf(dir: string): number {
  return Number.parseInt(readFileSync(pidFilePath(dir), 'utf8'), 10)
}

async function leaveOrphan(dir: string): Promise<void> {
  const script = `
    const { startPostgres, withClient } = await import(${JSON.stringify(join(import.meta.dirname, 'index.ts'))})
    const server = await startPostgres({ dir: process.argv[1] })
    await withClient(server.url('postgres'), (client) => client.query("CREATE TABLE notes AS SELECT 'kept' AS note"))
    process.kill(process.pid, 'SIGKILL')`
  await once(spawn(process.execPath, ['--input-type=module', '-e', script, dir], { stdio: 'inherit' }), 'exit')
}

test('serves UTF-8 on loopback behind a private password, and stops without a trace', async () => {
  const dir = newDir()
  const server = await start(dir)

  expect(await ask(server, 'SHOW server_encoding')).toEqual([{ server_encoding: 'UTF8' }])
  expect(await ask(server, 'SHOW listen_addresses')).toEqual([{ listen_addresses: '127.0.0.1' }])
  expect(statSync(join(dir, 'password')).mode & 0o777).toBe(0o600)
  await expect(checkConnection(server.url('postgres').replace(/:\w+@/, ':guess@'))).rejects.toThrow('password')

  await server.stop()
  expect(findServer(dir)).toBeUndefined()
  await expect(checkConnection(server.url('postgres'))).rejects.toThrow('ECONNREFUSED')
})

test('of two starts at once on one directory, one runs and the other is refused', async () => {
  const dir = newDir()
  const outcomes = await Promise.allSettled([start(dir), start(dir)])

  expect(outcomes.find(({ status }) => status === 'rejected')).toMatchObject({
    reason: { message: expect.stringContaining('already running') },
  })
  expect(findServer(dir)).toBeDefined()
})

test('takes over the server of a killed process', async () => {
  const dir = newDir()
  await leaveOrphan(dir)
  const orphan = pidOf(dir)

  const server = await start(dir)

  expect(pidOf(dir)).toBe(orphan)
  expect(await ask(server, 'TABLE notes')).toEqual([{ note: 'kept' }])
})

test('starts after a crash, though the stale pid file names a living stranger', async () => {
  const dir = newDir()
  await leaveOrphan(dir)
  process.kill(pidOf(dir), 'SIGKILL')
  writeFileSync(pidFilePath(dir), readFileSync(pidFilePath(dir), 'utf8').replace(/^\d+/, String(process.pid)))

  expect(await ask(await start(dir), 'TABLE notes')).toEqual([{ note: 'kept' }])
})

test('brings a killed server back at the same address', async () => {
  const dir = newDir()
  const server = await start(dir)
  await ask(server, "CREATE TABLE notes AS SELECT 'kept' AS note")

  process.kill(pidOf(dir), 'SIGKILL')

  await expect.poll(() => ask(server, 'TABLE notes')).toEqual([{ note: 'kept' }])
})

test('a copy of a directory gets a server of its own', async () => {
  const [dir, copy] = [newDir(), newDir()]
  const original = await start(dir)
  cpSync(dir, copy, { recursive: true })

  await (await start(copy)).stop()

  expect(await ask(original, 'SELECT 1 AS alive')).toEqual([{ alive: 1 }])
})

test('names a wrong or missing password file, and leaves nothing running', async () => {
  const dir = newDir()
  await (await start(dir)).stop()

  writeFileSync(join(dir, 'password'), 'another')
  await expect(startPostgres({ dir })).rejects.toThrow('does not open its database')
  expect(findServer(dir)).toBeUndefined()

  rmSync(join(dir, 'password'))
  await expect(startPostgres({ dir })).rejects.toThrow('is missing')
})
