import { issueSetupToken } from '@reeve/core'
import { expect, test } from 'vitest'
import { ADA, startTestApi } from '../server.fixture.ts'

test('the link creates the first owner, signs them in, and works once', async () => {
  const { url, core, token, post, setUp, viewer } = await startTestApi()
  const needed = async (): Promise<unknown> => (await fetch(`${url}/auth/setup`)).json()
  expect(await needed()).toEqual({ needed: true })
  expect(JSON.stringify(await core.db.deployment.findMany())).not.toContain(token)

  expect(await viewer({ cookie: await setUp() })).toBe('Ada')

  const again = await post('/auth/setup', { ...ADA, token, email: 'bo@example.org' })
  expect([again.status, await again.json()]).toMatchObject([403, { code: 'ALREADY_DONE' }])
  expect(await needed()).toEqual({ needed: false })
  expect(await issueSetupToken(core)).toBeUndefined()
})

test('of requests that race with one link, one wins', async () => {
  const { core, token, post } = await startTestApi()

  const responses = await Promise.all(
    ['a', 'b', 'c', 'd'].map((name) => post('/auth/setup', { ...ADA, token, email: `${name}@example.org` })),
  )

  expect(responses.map(({ status }) => status).sort()).toEqual([200, 403, 403, 403])
  expect(await core.db.operator.count()).toBe(1)
})

test('a new link replaces the last', async () => {
  const { core, token, post } = await startTestApi()
  const newer = await issueSetupToken(core)

  expect((await post('/auth/setup', { ...ADA, token })).status).toBe(403)
  expect((await post('/auth/setup', { ...ADA, token: newer })).status).toBe(200)
})

test('bad input is named, and does not spend the link', async () => {
  const { token, post } = await startTestApi()

  for (const fault of [{ password: 'short' }, { password: 'x'.repeat(129) }, { email: 'ada' }, { name: ' ' }]) {
    const response = await post('/auth/setup', { ...ADA, token, ...fault })
    expect(response.status).toBe(400)
    expect(await response.json()).toMatchObject({ message: expect.stringContaining(`${Object.keys(fault)}:`) })
  }
  expect((await post('/auth/setup', { ...ADA, token, email: ' Ada@Example.org ' })).status).toBe(200)
})

test('a failure half way leaves no owner, and the link still good', async () => {
  const { core, token, post } = await startTestApi()
  await core.db.$executeRaw`ALTER TABLE "Account" ADD CONSTRAINT refuse CHECK (false)`

  expect((await post('/auth/setup', { ...ADA, token })).status).toBe(500)
  expect(await core.db.operator.count()).toBe(0)

  await core.db.$executeRaw`ALTER TABLE "Account" DROP CONSTRAINT refuse`
  expect((await post('/auth/setup', { ...ADA, token })).status).toBe(200)
})
