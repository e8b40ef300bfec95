import { createClient } from 'graphql-ws'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startTestApi } from './server.fixture.ts'

test("GraphQL, its batches, sockets and REST draw on one rate, which is each caller's own", async () => {
  const api = await startTestApi(undefined, { requestsPerSecond: 1 })
  const cookie = await api.setUp()
  const headers = { authorization: `Bearer ${api.apiKey}` }
  const call = { query: '{ __typename }' }
  const socket = createClient({
    url: `${api.url.replace('http', 'ws')}/graphql`,
    connectionParams: headers,
    lazy: false,
  })
  onTestFinished(() => socket.dispose())
  expect((await socket.iterate(call).next()).value).toEqual({ data: { __typename: 'Query' } })

  // Ten seconds hold ten requests, and at most one window can end while the batches are sent.
  const statuses = []
  for (let batch = 0; batch < 3; batch++)
    statuses.push((await api.post('/graphql', Array(8).fill(call), headers)).status)
  expect(statuses).toContain(429)

  await vi.waitFor(async () => {
    await api.post('/graphql', Array(20).fill(call), headers)
    const rest = await fetch(`${api.url}/v1/viewer`, { headers })
    expect([rest.status, await rest.json()]).toMatchObject([
      429,
      { code: 'LIMIT_EXCEEDED', detail: expect.stringContaining('rate limit of 10 requests in 10 seconds') },
    ])
    expect(Number(rest.headers.get('retry-after'))).toBeGreaterThan(0)
    await expect(socket.iterate(call).next()).rejects.toMatchObject([{ extensions: { code: 'LIMIT_EXCEEDED' } }])
  }, 60_000)
  expect(await api.viewer({ cookie })).toBe('Ada')
})

test('requests without a valid credential draw on the rate of their address, which spares a key that is known', async () => {
  const api = await startTestApi(undefined, { requestsPerSecond: 1 })
  const headers = { authorization: `Bearer ${api.apiKey}` }
  const name = await api.viewer(headers)
  const guess = (n: number) => fetch(`${api.url}/v1/viewer`, { headers: { authorization: `Bearer guess-${n}` } })
  expect((await guess(0)).status).toBe(401)

  // The window may end at any moment.
  await vi.waitFor(async () => {
    await Promise.all(Array.from({ length: 10 }, (_, n) => guess(n)))
    for (const refused of [await guess(10), await api.post('/graphql', {}), await fetch(`${api.url}/auth/status`)]) {
      expect([refused.status, refused.headers.has('retry-after')]).toEqual([429, true])
      expect(await refused.text()).toContain('Your address is over the rate limit of 10 requests in 10 seconds')
    }
  }, 60_000)

  expect([await api.viewer(headers), typeof name]).toEqual([name, 'string'])
  expect((await fetch(`${api.url}/healthz`)).status).toBe(200)
})

test('an internal error gives its request id and no detail, by every way in', async () => {
  const api = await startTestApi()
  await api.core.db.$executeRaw`ALTER TABLE "Community" RENAME TO "Mislaid"`
  const headers = { authorization: `Bearer ${api.apiKey}` }
  const call = { query: '{ communities { nodes { id } } }' }
  const socket = createClient({ url: `${api.url.replace('http', 'ws')}/graphql`, connectionParams: headers })

  const answers = [
    await (await api.post('/graphql', call, headers)).text(),
    await (await fetch(`${api.url}/v1/communities`, { headers })).text(),
    JSON.stringify(await Array.fromAsync(socket.iterate(call))),
  ]

  for (const answer of answers) {
    const id = /Its log has the details, under request ([\w-]{36})\./.exec(answer)?.[1]
    expect(answer).toContain('"INTERNAL"')
    expect(answer).not.toMatch(/exist|Community|prisma/)
    expect(
      api
        .logged()
        .split('\n')
        .find((line) => line.includes(`"reqId":"${id}"`)),
    ).toContain('does not exist')
  }
})
