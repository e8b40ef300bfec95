import { getIntrospectionQuery } from 'graphql'
import { expect } from 'vitest'
import { type Api, apiOf, type Bot } from '../api.fixture.ts'
import { test } from '../stack.fixture.ts'
import { openSocket } from './socket.fixture.ts'

const over = (limit: string) => ({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining(limit) })
const copies = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index))

const viewerKey = async (api: Api, { communityId }: Bot) =>
  (await api.mutate<{ secret: string }>('createApiKey', { communityId, name: 'Shop', role: 'VIEWER' }, 'secret')).secret

const post = (url: string, key: string, body: unknown) =>
  fetch(url, {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  })

test('a document is held to the same limits over HTTP, over a socket and in a subscription', async ({
  reeve,
  api,
  bot,
}) => {
  const { watch } = openSocket(reeve.url, reeve.apiKey)
  const excesses = {
    depth: `${'bot { standby { '.repeat(5)}id${' } }'.repeat(5)}`,
    alias: copies(101, (index) => `a${index}: id`).join(' '),
    'field count': 'id '.repeat(1001),
    cost: 'bot { groups(first: 250) { nodes { bot { groups(first: 250) { nodes { members { totalCount } } } } } } }',
  }

  for (const [limit, fields] of Object.entries(excesses)) {
    const query = `{ group(id: "") { ${fields} } }`
    await expect(api.query(query)).rejects.toMatchObject(over(limit))
    expect(await watch(query).ended).toEqual(over(limit))
    const subscription = `subscription { groupChanged(communityId: "${bot.communityId}") { ${fields} } }`
    expect(await watch(subscription).ended).toEqual(over(limit))
  }
  expect(await api.query(getIntrospectionQuery())).toHaveProperty('types')
})

test('so is the size of a body or a message', async ({ reeve }) => {
  const variables = { text: 'x'.repeat(3 * 1024 * 1024) }
  const message = "A request's body size can be at most 3 MiB."

  const graphql = await post(`${reeve.url}/graphql`, reeve.apiKey, { query: '{ __typename }', variables })
  const rest = await post(`${reeve.url}/v1/communities`, reeve.apiKey, variables)

  expect([graphql.status, await graphql.json()]).toMatchObject([413, { errors: [{ message }] }])
  expect([rest.status, await rest.json()]).toMatchObject([413, { code: 'LIMIT_EXCEEDED', detail: message }])
  expect(await openSocket(reeve.url, reeve.apiKey).watch('{ __typename }', variables).ended).toEqual({
    code: 1009,
    message,
  })
})

test('a batch holds up to 20 calls, each with its own answer', async ({ reeve }) => {
  const send = async (calls: unknown[]) => (await post(`${reeve.url}/graphql`, reeve.apiKey, calls)).json()
  const call = { query: '{ __typename }' }

  expect(await send([...copies(19, () => call), { query: '{ nothing }' }])).toMatchObject([
    ...copies(19, () => ({ data: { __typename: 'Query' } })),
    { errors: [{ extensions: { code: 'BAD_INPUT' } }] },
  ])
  expect(await send(copies(21, () => call))).toMatchObject({
    errors: [{ message: 'The batch has a size of 21, over the limit of 20.' }],
  })
})

test('a key has 100 subscriptions over all its sockets, and gets a place back when one ends', async ({
  reeve,
  api,
  bot,
}) => {
  const [key, group] = [await viewerKey(api, bot), await api.createGroup(bot, [])]
  const query = `subscription { groupChanged(communityId: "${bot.communityId}", groupId: "${group.id}") { id } }`
  const sockets = [openSocket(reeve.url, key), openSocket(reeve.url, key)]
  const open = copies(100, (index) => sockets[index % 2].watch(query))
  await expect.poll(() => open.filter(({ values }) => values.length === 0)).toEqual([])

  expect(await sockets[0].watch(query).ended).toEqual(over('100 open subscriptions'))
  open[0].stop()
  const next = sockets[0].watch(query)
  await expect.poll(() => next.values).toEqual([{ id: group.id }])
})

test('a key has 50 sockets', async ({ reeve, api, bot }) => {
  const key = await viewerKey(api, bot)

  const ends = await Promise.all(copies(51, () => openSocket(reeve.url, key).watch('{ __typename }').ended))

  expect(ends.filter(({ code }) => code !== 'COMPLETED')).toEqual([
    { code: 1013, message: 'You are at the limit of 50 open sockets.' },
  ])
})

test('ten seconds of a backend at 50 requests a second may come as one burst', async ({ reeve, api, bot }) => {
  const backend = apiOf(reeve.url, await viewerKey(api, bot))

  await Promise.all(
    copies(10, async () => {
      for (let sent = 0; sent < 50; sent++) expect(await backend.query('{ viewer { name } }')).toEqual({ name: 'Shop' })
    }),
  )
})
