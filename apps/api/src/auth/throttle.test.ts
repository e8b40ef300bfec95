import { expect, test } from 'vitest'
import { createThrottle } from './throttle.ts'

const REFUSED = { code: 'LIMIT_EXCEEDED' }
const answering = (status: number) => async () => new Response(null, { status })

test('an account gets thirty wrong passwords, from however many addresses, and right ones do not count', async () => {
  const throttled = createThrottle()
  for (let n = 0; n < 30; n++) {
    await throttled({ address: `203.0.113.${n}`, account: 'ada@example.org' }, answering(401))
    await throttled({ address: '198.51.100.1', account: 'bo@example.org' }, answering(200))
  }

  await expect(
    throttled({ address: '198.51.100.1', account: 'Ada@example.org' }, answering(200)),
  ).rejects.toMatchObject(REFUSED)
  expect((await throttled({ address: '198.51.100.1', account: 'bo@example.org' }, answering(200))).ok).toBe(true)
})

test('the addresses of one IPv6 network count as one', async () => {
  const throttled = createThrottle()
  for (let n = 0; n < 10; n++) await throttled({ address: `2001:db8::${n}`, account: `${n}` }, answering(401))

  await expect(throttled({ address: '2001:db8:0:0:1:2:3:4', account: 'a' }, answering(200))).rejects.toMatchObject(
    REFUSED,
  )
  expect((await throttled({ address: '2001:db8:0:1::1', account: 'a' }, answering(200))).ok).toBe(true)
})
