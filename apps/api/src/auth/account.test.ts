import { expect, test } from 'vitest'
import { ADA, cookieOf, startTestApi } from '../server.fixture.ts'
import { enableTotp, teamOf } from './team.fixture.ts'

async function start() {
  const api = await startTestApi()
  const signIn = async (password = ADA.password) => ({
    cookie: cookieOf(await api.post('/auth/sign-in/email', { ...ADA, password })),
  })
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
  expect(await api.viewer(await signIn('a new and longer password'))).toBe('Ada')
  await expect(team.ask({ authorization: `Bearer ${api.apiKey}` }, '{ account { email } }')).rejects.toMatchObject({
    code: 'FORBIDDEN',
  })
})
