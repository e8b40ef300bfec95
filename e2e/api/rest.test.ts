import { expect } from 'vitest'
import { sql, test } from '../stack.fixture.ts'

function restOf({ url, apiKey }: { url: string; apiKey: string }) {
  return async (method: string, path: string, body?: unknown, headers = {}) => {
    const response = await fetch(url + path, {
      method,
      headers: { authorization: `Bearer ${apiKey}`, 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    })
    return { status: response.status, headers: Object.fromEntries(response.headers), body: await response.json() }
  }
}

test('a backend makes a group, adds a member and pages through it over REST alone', async ({ reeve, member }) => {
  const rest = restOf(reeve)
  const ada = await member()
  async function perform(path: string, body: object) {
    const { status, headers } = await rest('POST', path, body)
    expect(status).toBe(202)
    await expect.poll(async () => (await rest('GET', headers.location)).body.status).toBe('SUCCEEDED')
    return (await rest('GET', headers.location)).body
  }

  const community = await rest('POST', '/v1/communities', { name: 'Allotments' })
  const bot = await rest('POST', `/v1/communities/${community.body.id}/bots`, { name: 'Warden' })
  const { group } = await perform(`/v1/bots/${bot.body.id}/groups`, { name: 'Plots' })
  await perform(`/v1/groups/${group.id}/members`, { members: [ada.address] })

  expect([community.status, bot.status]).toEqual([201, 201])
  expect(await ada.in(group.conversationId).view()).toMatchObject({ name: 'Plots', active: true })
  const members = async (query: string) => (await rest('GET', `/v1/groups/${group.id}/members?${query}`)).body
  const page = await members('first=1')
  expect(page).toMatchObject({ nodes: [{ role: 'SUPER_ADMIN', bot: { id: bot.body.id } }], totalCount: 2 })
  for (const query of [`after=${page.pageInfo.endCursor}`, 'role=MEMBER', `search=${ada.address.slice(2, 14)}`]) {
    expect((await members(query)).nodes).toMatchObject([{ inboxId: ada.inboxId }])
  }
})

test('Idempotency-Key gives the first answer, also at the same moment, and only to the same request', async ({
  reeve,
  bot,
}) => {
  const rest = restOf(reeve)
  const path = `/v1/communities/${bot.communityId}/templates`
  const create = (name: string) => rest('POST', path, { name }, { 'idempotency-key': 'order-1' })

  const [first, ...others] = await Promise.all(Array.from({ length: 8 }, () => create('House rules')))

  expect(others.map(({ status, body }) => [status, body])).toEqual(others.map(() => [201, first.body]))
  expect((await rest('GET', path)).body.totalCount).toBe(1)
  expect((await create('Other rules')).body).toMatchObject({
    code: 'BAD_INPUT',
    detail: expect.stringContaining('different'),
  })
  const remove = () => rest('DELETE', `/v1/templates/${first.body.id}`, undefined, { 'idempotency-key': 'order-2' })
  expect([(await remove()).body, (await remove()).body]).toEqual([first.body, first.body])
  expect(await create('House rules')).toMatchObject({ status: 201, body: first.body })
  expect((await rest('GET', path)).body.totalCount).toBe(0)
})

test('a repeat gets the first answer though the operation has ended, and no secret or text is kept in the clear', async ({
  reeve,
  api,
  bot,
}) => {
  const rest = restOf(reeve)
  const { communityId } = bot
  async function post(path: string, given: object) {
    const { status, headers, body } = await rest('POST', path, given, { 'idempotency-key': path })
    return { status, location: headers.location, body }
  }
  const kept = () => sql<{ answer: Buffer }>(reeve, 'SELECT answer FROM "FirstAnswer"')
  const found = () => post(`/v1/bots/${bot.id}/groups`, { name: 'Plots' })
  const makeKey = () => post(`/v1/communities/${communityId}/api-keys`, { name: 'Shop', role: 'ADMIN' })

  const [operation, key] = [await found(), await makeKey()]
  const { group } = await api.ended(operation.body)
  await api.perform('updateGroup', { groupId: group.id, name: 'Beds' })

  expect([operation, key]).toMatchObject([{ status: 202, body: { group: { name: 'Plots' } } }, { status: 201 }])
  expect([await found(), await makeKey()]).toEqual([operation, key])
  expect(Buffer.concat((await kept()).map(({ answer }) => answer)).includes(key.body.secret)).toBe(false)

  const { length } = await kept()
  const input = { groupId: group.id, text: 'Hello', idempotencyKey: 'hello' }
  await api.mutate('sendMessage', input, 'group { messages { nodes { text } } }')
  expect(await kept()).toHaveLength(length)

  await api.mutate('eraseMember', { communityId, member: 'ab'.repeat(32) }, 'remains { kind }')
  expect((await found()).body).toMatchObject({ id: operation.body.id, group: { name: 'Beds' } })
})

test('every refusal is problem+json that names its cause', async ({ reeve, api, bot }) => {
  const rest = restOf(reeve)
  const group = `/v1/groups/${(await api.createGroup(bot, [])).id}`
  const refusals: [Parameters<typeof rest>, number, string, string][] = [
    [['GET', group, undefined, { authorization: '' }], 401, 'UNAUTHENTICATED', 'API key'],
    [['GET', '/v1/groups/%00'], 404, 'NOT_FOUND', 'There is no such group.'],
    [['GET', '/v1/nothing'], 404, 'NOT_FOUND', '/v1/docs'],
    [['GET', '/v1/groups/%zz'], 400, 'BAD_INPUT', 'url'],
    [['GET', `${group}/members?first=251`], 400, 'BAD_INPUT', 'first: must be from 0 to 250'],
    [['GET', `${group}/members?first=many`], 400, 'BAD_INPUT', 'first: Int cannot represent non-integer value.'],
    [['GET', `${group}/members?page=2`], 400, 'BAD_INPUT', 'page: is not known here. The query takes after, first'],
    [['POST', `${group}/members`, {}], 400, 'BAD_INPUT', 'members: is required.'],
    [['POST', `${group}/members`, '{"members":'], 400, 'BAD_INPUT', 'JSON'],
    [['POST', `${group}/members`, []], 400, 'BAD_INPUT', 'must be a JSON object'],
    [['POST', `${group}/members`, { members: [], groupId: 'another' }], 400, 'BAD_INPUT', 'groupId: is not known here'],
    [['POST', `${group}/members`, '<a/>', { 'content-type': 'text/xml' }], 415, 'BAD_INPUT', 'Unsupported Media Type'],
    [
      ['POST', `${group}/messages`, { text: ['private'] }],
      400,
      'BAD_INPUT',
      'text: String cannot represent a non string value.',
    ],
    [['PUT', `${group}/members/${bot.inboxId}/role`, { role: 'MEMBER' }], 409, 'LAST_SUPER_ADMIN', 'super admin'],
  ]

  for (const [request, status, code, cause] of refusals) {
    const answer = await rest(...request)
    expect(answer, request.slice(0, 2).join(' ')).toMatchObject({
      status,
      headers: { 'content-type': expect.stringContaining('application/problem+json') },
      body: { status, code, detail: expect.stringContaining(cause), requestId: expect.any(String) },
    })
  }
})
