import { expect, test } from 'vitest'
import { ADA, cookieOf, startTestApi } from '../server.fixture.ts'
import { enableTotp, teamOf } from './team.fixture.ts'
import { createAccountThrottle } from './throttle.ts'

// Behind a proxy, so that each sign-in can come from an address of its own, and none meets the throttle.
let addresses = 0
async function start() {
  const api = await startTestApi('http://reeve.example')
  const signIn = async (password = ADA.password) => {
    const from = { 'x-forwarded-for': `203.0.113.${++addresses}` }
    return { cookie: cookieOf(await api.post('/auth/sign-in/email', { ...ADA, password }, from)) }
  }
  return { api, signIn, team: await teamOf(api) }
}

test('with two-step sign-in a password alone opens nothing, a code works once, and guessing is stopped', async () => {
  const { api, team, signIn } = await start()
  const step = async (caller: { cookie: string }, code = '') =>
    (await api.post('/auth/second-step', { code }, caller)).status
  const earlier = await signIn()
  const { app, used, codes } = await enableTotp(team, team.owner)
  expect([await api.viewer(team.owner), await api.viewer(earlier)]).toEqual(['Ada', 401])
  expect(JSON.stringify(await api.core.db.totp.findMany())).not.toContain(codes[0]?.slice(0, 5))

  const first = await signIn()
  expect(await api.viewer(first)).toBe(401)
  const change = { currentPassword: ADA.password, newPassword: 'a new and longer password' }
  expect((await api.post('/auth/change-password', change, first)).status).toBe(401)
  expect(await step(first, used)).toBe(400)
  expect(await step(first, app.generate({ timestamp: Date.now() + 30_000 }))).toBe(200)
  expect(await api.viewer(first)).toBe('Ada')

  const racers = [await signIn(), await signIn()]
  expect((await Promise.all(racers.map((each) => step(each, codes[0]?.toUpperCase())))).sort()).toEqual([200, 400])

  const guesser = await signIn()
  const guesses = await Promise.all(Array.from({ length: 8 }, () => step(guesser, 'guess')))
  expect(guesses.sort()).toEqual([400, 400, 400, 400, 429, 429, 429, 429])
  expect(await step(guesser, codes[1])).toBe(429)

  await api.core.db.totp.updateMany({ data: { lockedUntil: null } })
  await team.mutate(first, 'disableTotp', { code: codes[1] }, 'totpEnabled')
  expect([await api.viewer(guesser), await api.viewer(await signIn())]).toEqual([401, 'Ada'])
})

test('an operator lists and ends their sign-ins, and a new password ends the others', async () => {
  const { api, team, signIn } = await start()
  const [phone, laptop] = [await signIn(), await signIn()]
  type SignIns = { signIns: { id: string; current: boolean }[] }
  const { signIns } = await team.ask<SignIns>(phone, '{ account { signIns { id current } } }')
  expect(signIns).toHaveLength(3)

  await team.mutate(team.owner, 'endSignIns', { signInId: signIns.find(({ current }) => current)?.id }, 'email')
  expect([await api.viewer(phone), await api.viewer(laptop)]).toEqual([401, 'Ada'])

  await api.post(
    '/auth/change-password',
    { currentPassword: ADA.password, newPassword: 'a new and longer password' },
    team.owner,
  )
  expect([await api.viewer(team.owner), await api.viewer(laptop)]).toEqual(['Ada', 401])
  await expect(team.ask({ authorization: `Bearer ${api.apiKey}` }, '{ account { email } }')).rejects.toMatchObject({
    code: 'FORBIDDEN',
  })
})

test('an account gets thirty wrong passwords, from however many addresses', async () => {
  const throttled = createAccountThrottle()
  const attempt = (email: string, status: number) => throttled(email, async () => new Response(null, { status }))

  for (let n = 0; n < 30; n++) await Promise.all([attempt('ada@example.org', 401), attempt('bo@example.org', 200)])

  await expect(attempt('Ada@example.org', 200)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' })
  expect((await attempt('bo@example.org', 200)).status).toBe(200)
})
