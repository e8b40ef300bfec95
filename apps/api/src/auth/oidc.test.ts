import { type MutableToken, OAuth2Server } from 'oauth2-mock-server'
import { expect, onTestFinished, test } from 'vitest'
import { ADA, cookieOf, startTestApi } from '../server.fixture.ts'
import { enableTotp, teamOf } from './team.fixture.ts'

test('OIDC admits only known or invited people with a verified address, and leaves the second step standing', async () => {
  const provider = new OAuth2Server()
  await provider.issuer.keys.generate('ES256')
  await provider.start(0, '127.0.0.1')
  onTestFinished(() => provider.stop())
  const issuer = `http://127.0.0.1:${provider.address().port}`
  provider.issuer.url = issuer
  const api = await startTestApi(undefined, { oidc: { issuer, clientId: 'reeve', clientSecret: 'shh', name: 'Acme' } })
  const team = await teamOf(api)
  let claims = {}
  provider.service.on('beforeTokenSigning', ({ payload }: MutableToken) => Object.assign(payload, claims))

  async function signIn(given: object, { token = undefined as string | undefined, keepCookie = true } = {}) {
    claims = { email_verified: true, ...given }
    const start = await api.post('/auth/oidc/start', { token })
    const { url } = (await start.json()) as { url: string }
    const callback = (await fetch(url, { redirect: 'manual' })).headers.get('location') ?? ''
    const back = await fetch(callback, { redirect: 'manual', headers: { cookie: keepCookie ? cookieOf(start) : '' } })
    const cookie = back.headers
      .getSetCookie()
      .map((each) => each.split(';')[0])
      .join('; ')
    const problem = new URL(back.headers.get('location') ?? '', api.url).searchParams.get('problem')
    return { cookie, outcome: [problem, await api.viewer({ cookie })] }
  }
  const ada = { sub: 'ada-1', email: 'Ada@example.org' }
  const bo = { sub: 'bo-1', email: 'bo@example.org', name: 'Bo' }

  expect((await signIn(bo)).outcome).toEqual(['unknown', 401])
  expect((await signIn(bo, { token: 'guessed' })).outcome).toEqual(['invite', 401])
  expect((await signIn({ ...ada, email_verified: false })).outcome).toEqual(['unverified', 401])
  expect((await signIn(ada, { keepCookie: false })).outcome).toEqual(['failed', 401])
  for (const wrong of [{ nonce: 'other' }, { aud: 'other' }, { iss: 'https://other.example' }, { exp: 1 }]) {
    expect((await signIn({ ...ada, ...wrong })).outcome).toEqual(['failed', 401])
  }

  expect((await signIn(ada)).outcome).toEqual([null, ADA.name])
  expect((await signIn({ ...ada, sub: 'has-her-old-address' })).outcome).toEqual(['unknown', 401])

  const { secret: token } = await team.invite({ role: 'REVIEWER' })
  const joined = await signIn(bo, { token })
  expect(joined.outcome).toEqual([null, 'Bo'])
  expect(await team.ask({ cookie: joined.cookie }, '{ account { hasPassword } }')).toEqual({ hasPassword: false })

  const { codes } = await enableTotp(team, { cookie: joined.cookie })
  const { cookie, outcome } = await signIn(bo)
  expect(outcome).toEqual([null, 401])
  await api.post('/auth/second-step', { code: codes[0] }, { cookie })
  expect(await api.viewer({ cookie })).toBe('Bo')
})
