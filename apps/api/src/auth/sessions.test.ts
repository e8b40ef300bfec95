import { expect, test } from 'vitest'
import { ADA, startTestApi } from '../server.fixture.ts'

test('an address gets ten tries at a password, whatever it says about itself', async () => {
  const { post } = await startTestApi()
  const statuses: number[] = []

  for (let attempt = 1; attempt <= 11; attempt++) {
    const claim = { 'x-forwarded-for': `127.0.0.${attempt}`, 'x-reeve-client-address': `127.0.0.${attempt}` }
    statuses.push((await post('/auth/sign-in/email', ADA, claim)).status)
  }

  expect(statuses).toEqual([...Array(10).fill(401), 429])
})
