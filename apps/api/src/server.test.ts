import { hash } from 'node:crypto'
import { withClient } from '@reeve/postgres'
import { expect, test } from 'vitest'
import { ADA, startTestApi } from './server.fixture.ts'

test('serves the dashboard with security headers, and lets browsers keep only what never changes', async () => {
  const { url } = await startTestApi()

  const page = await fetch(`${url}/setup`)
  const script = await fetch(`${url}/_next/static/app.js`)

  expect(await page.text()).toBe('set-up page')
  expect(Object.fromEntries(page.headers)).toMatchObject({
    'cache-control': 'no-cache',
    'content-security-policy': expect.stringContaining("frame-ancestors 'none'"),
    'x-content-type-options': 'nosniff',
  })
  expect(script.headers.get('cache-control')).toContain('immutable')
})

test('a page may run its own inline scripts and no others', async () => {
  const { url } = await startTestApi()
  const scriptsOf = async (path: string) =>
    /script-src ([^;]*)/.exec((await fetch(url + path)).headers.get('content-security-policy') ?? '')?.[1]

  expect(await scriptsOf('/')).toBe(`'self' 'sha256-${hash('sha256', 'start()', 'base64')}'`)
  expect(await scriptsOf('/setup/')).toBe("'self'")
})

test('an unknown address is a 404: a page for a browser, JSON for the rest', async () => {
  const { url } = await startTestApi()

  const page = await fetch(`${url}/nowhere/`, { headers: { accept: 'text/html' } })
  const json = await fetch(`${url}/nowhere`)

  expect([page.status, await page.text()]).toEqual([404, 'not-found page'])
  expect([json.status, await json.json()]).toEqual([404, { message: 'There is nothing at this address.' }])
})

test('stays alive but turns unready when the database goes', async () => {
  const { url, databaseUrl } = await startTestApi()
  const ready = await fetch(`${url}/readyz`)
  expect([ready.status, await ready.json()]).toEqual([
    200,
    { status: 'degraded', database: 'up', queue: 'up', worker: 'down', network: 'down' },
  ])

  const drop = `DROP DATABASE ${new URL(databaseUrl).pathname.slice(1)} WITH (FORCE)`
  await withClient(new URL('/postgres', databaseUrl).href, (client) => client.query(drop))

  expect((await fetch(`${url}/readyz`)).status).toBe(503)
  expect((await fetch(`${url}/healthz`)).status).toBe(200)
})

test('an internal error is logged, and answered without its detail', async () => {
  const api = await startTestApi()
  await api.core.db.$executeRaw`ALTER TABLE "Operator" RENAME TO "Mislaid"`

  for (const response of [await fetch(`${api.url}/auth/setup`), await api.post('/auth/sign-in/email', ADA)]) {
    expect(response.status).toBe(500)
    const id = response.headers.get('x-request-id')
    expect(await response.json()).toEqual({
      message: `Something went wrong inside Reeve. Its log has the details, under request ${id}.`,
    })
    expect(api.logged()).toContain(`"reqId":"${id}"`)
  }
  expect(api.logged()).toContain('does not exist')
})

test('a body over the limit is refused, and the limit stated', async () => {
  const { post } = await startTestApi()

  const response = await post('/auth/setup', { name: 'x'.repeat(1024 * 1024) })

  expect(response.status).toBe(413)
  expect(await response.json()).toEqual({ message: "A request's body size can be at most 1 MiB." })
})

test('even the most detailed log holds no secret and nothing of a request', async () => {
  const api = await startTestApi()
  const cookie = await api.setUp()
  await api.post('/auth/sign-in/email', { ...ADA, password: 'a mistyped password' })
  await api.viewer({ cookie })
  await fetch(`${api.url}/graphql?query={privateWords}`, { headers: { authorization: `Bearer ${api.apiKey}` } })

  for (const secret of [api.token, api.apiKey, cookie, ADA.password, 'a mistyped password', 'privateWords']) {
    expect(api.logged()).not.toContain(secret)
  }
})
