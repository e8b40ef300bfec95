import { expect, test } from 'vitest'
import { ADA, startTestApi } from '../server.fixture.ts'

// In a file of its own, because better-auth counts sign-ins for the whole process.
test('an operator changes their password by giving the present one', async () => {
  const { post, setUp } = await startTestApi()
  const cookie = await setUp()
  const change = { currentPassword: ADA.password, newPassword: 'a new and longer password' }

  expect((await post('/auth/change-password', change)).status).toBe(401)
  expect((await post('/auth/change-password', change, { cookie })).status).toBe(200)
  expect((await post('/auth/sign-in/email', { ...ADA, password: change.newPassword })).status).toBe(200)
})
