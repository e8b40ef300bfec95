import { expect, test } from 'vitest'
import { ADA, cookieOf, startTestApi } from '../server.fixture.ts'

test('GraphQL answers to a key, and not to a wrong one or to nobody', async () => {
  const { apiKey, viewer, setUp } = await startTestApi()

  expect(await viewer({ authorization: `Bearer ${apiKey}` })).toEqual(expect.any(String))
  expect(await viewer({})).toBe(401)
  expect(await viewer({ authorization: 'Bearer mistyped', cookie: await setUp() })).toBe(401)
})

test('a session lasts from sign-in to sign-out', async () => {
  const { post, viewer, setUp } = await startTestApi()
  await setUp()
  expect((await post('/auth/sign-in/email', { ...ADA, password: 'not her password' })).status).toBe(401)

  const signedIn = await post('/auth/sign-in/email', ADA)
  const cookie = cookieOf(signedIn)
  expect(signedIn.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/)
  expect(await viewer({ cookie })).toBe('Ada')

  await post('/auth/sign-out', {}, { cookie })
  expect(await viewer({ cookie })).toBe(401)
})

test('a cookie counts only on requests of the dashboard itself', async () => {
  const { url, post, viewer, setUp } = await startTestApi()
  const cookie = await setUp()

  expect(await viewer({ cookie, origin: url })).toBe('Ada')
  expect(await viewer({ cookie, 'sec-fetch-site': 'same-origin' })).toBe('Ada')
  const fromElsewhere: Record<string, string>[] = [
    { origin: 'https://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ]
  for (const headers of fromElsewhere) {
    expect(await viewer({ cookie, ...headers })).toBe(401)
    expect((await post('/auth/sign-out', {}, { cookie, ...headers })).status).toBe(403)
  }
  expect(await viewer({ cookie })).toBe('Ada')
})

test('signing in works under the name localhost too', async () => {
  const api = await startTestApi()
  await api.setUp()
  const origin = api.url.replace('127.0.0.1', 'localhost')

  const response = await fetch(`${origin}/auth/sign-in/email`, {
    method: 'POST',
    headers: { origin, 'content-type': 'application/json' },
    body: JSON.stringify(ADA),
  })

  expect(response.status).toBe(200)
})

test('behind an HTTPS proxy the cookie is secure, and the public origin counts', async () => {
  const origin = 'https://reeve.example'
  const { token, post, viewer } = await startTestApi(origin)

  const response = await post('/auth/setup', { ...ADA, token }, { origin })

  expect(response.headers.get('set-cookie')).toContain('; Secure')
  expect(await viewer({ cookie: cookieOf(response), origin })).toBe('Ada')
})

test('two instances on one host keep their cookies apart', async () => {
  const [first, second] = [await startTestApi(), await startTestApi()]
  const cookie = `${await first.setUp()}; ${await second.setUp()}`

  expect([await first.viewer({ cookie }), await second.viewer({ cookie })]).toEqual(['Ada', 'Ada'])
})

test('nobody can sign up', async () => {
  const { core, post } = await startTestApi()

  expect((await post('/auth/sign-up/email', ADA)).status).toBe(404)
  expect(await core.db.operator.count()).toBe(0)
})
