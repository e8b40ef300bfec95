import { randomBytes } from 'node:crypto'
import { inspect } from 'node:util'
import { migrateDatabase, openCore } from '@reeve/core'
import { withClient } from '@reeve/postgres'
import { createDatabase, freePort } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { createLog } from './log.ts'
import { readSettings } from './settings.ts'

const TEXT = 'marrows'

function openLog(env = {}) {
  const lines: string[] = []
  const log = createLog(readSettings({ REEVE_LOG_LEVEL: 'trace', ...env }), { write: (line) => lines.push(line) })
  return { log, lines, last: () => JSON.parse(lines.at(-1) ?? '') }
}

async function thrownBy(fail: () => unknown): Promise<Error> {
  try {
    await fail()
  } catch (error) {
    return error as Error
  }
  throw new Error('It did not fail.')
}

test('an error that quotes a value is logged without it, however it is handed over', async () => {
  const { log, lines, last } = openLog()
  const databaseUrl = await createDatabase()
  await migrateDatabase(databaseUrl)
  const { db, close } = await openCore({
    ...{ databaseUrl, redisUrl: undefined, masterKey: randomBytes(32), protocolVersion: '1.10.0', log },
    ...{ network: { name: 'embedded', url: `http://127.0.0.1:${await freePort()}` }, bootstrapApiKey: undefined },
  })
  onTestFinished(close)
  const query = (text: string) => withClient(databaseUrl, (client) => client.query(text, [TEXT]))
  await db.$executeRaw`ALTER TABLE "Community" ADD CONSTRAINT no_vegetables CHECK (name = '')`

  const errors = await Promise.all(
    [
      () => query('SELECT $1::int'),
      () => query(`INSERT INTO "Community" (id, name) VALUES ('1', $1)`),
      () => db.$queryRaw`SELECT ${TEXT}::text::int`,
      () => db.community.create({ data: { id: '2', name: TEXT } }),
      () => db.community.create({ data: { id: '3', name: '', [TEXT]: 1 } as never }),
      () => JSON.parse(`{"text": ${TEXT}}`),
      () => BigInt(TEXT),
      () => Buffer.alloc(TEXT as never),
      () => new URL(`not an address/${TEXT}`),
      () => z.strictObject({}).parse({ [TEXT]: 1 }),
    ].map(thrownBy),
  )
  errors.push(
    new Error(`connect to redis://user:${TEXT}@127.0.0.1:6379/0 or https://example.org/hook?token=${TEXT} failed`),
    new Error(`Can't read "it's "${TEXT}"\n    at ${TEXT}:1:1" today`),
    new Error('Outer', { cause: new AggregateError([new Error(`Inner '${TEXT}`)]) }),
    Object.assign(new Error('Redis said no'), { command: { args: [TEXT] } }),
  )

  for (const err of errors) {
    expect(inspect(err, { depth: 9 }), 'The error itself must hold the value').toContain(TEXT)
    log.error(err)
    log.error({ err })
    log.error({ err }, err.message)
    log.child({}).error({ err, req: { method: 'GET', url: `/?q=${TEXT}` } }, 'a job failed')
    expect(last()).toMatchObject({ level: 'error', msg: 'a job failed', err: { type: expect.any(String) } })
  }
  expect(lines.filter((line) => line.includes(TEXT))).toEqual([])

  // What is left still says what went wrong, and where.
  const logged = errors.map((err) => {
    log.error({ err }, 'a job failed')
    return last().err
  })
  expect(logged.slice(0, 4).map(({ code }) => code)).toEqual(['22P02', '23514', '22P02', '23514'])
  expect(logged[3].message).toContain('violates check constraint "no_vegetables"')
  expect(logged[10].message).toBe('connect to redis://127.0.0.1:6379 or https://example.org failed')
  expect(logged[11].message).toBe("Can't read […] today")
  expect(logged[11].stack[0]).toContain('log.test.ts')
})

test("the settings' secrets are struck out wherever they turn up", () => {
  const [key, token, password] = [32, 16, 8].map((size) => randomBytes(size).toString('hex'))
  const env = { REEVE_MASTER_KEY: key, REEVE_METRICS_TOKEN: token, DATABASE_URL: `postgresql://a:${password}@db/a` }
  const { log, last } = openLog(env)

  log.info({ key, nested: { token } }, `It is ${password}`)

  expect(last()).toMatchObject({ key: '[secret]', nested: { token: '[secret]' }, msg: 'It is [secret]' })
})
