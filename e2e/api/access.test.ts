import { expect } from 'vitest'
import { type Api, apiOf, type Bot } from '../api.fixture.ts'
import { sql, test } from '../stack.fixture.ts'

const keyFor = (api: Api, { communityId }: Bot, role: string) =>
  api.mutate<{ id: string; secret: string }>('createApiKey', { communityId, name: role, role }, 'id secret')

const codeOf = (request: Promise<unknown>) =>
  request.then(
    (answer) => (answer === null ? 'NOT_FOUND' : 'allowed'),
    ({ code }) => code,
  )

test('without a valid key, GraphQL answers nothing, not even its schema', async ({ reeve, api, bot }) => {
  const { id, secret } = await keyFor(api, bot, 'OWNER')
  expect(await apiOf(reeve.url, secret).query('{ viewer { name } }')).toEqual({ name: 'OWNER' })
  await api.mutate('revokeApiKey', { apiKeyId: id })

  for (const key of [undefined, 'wrong', secret]) {
    expect(await codeOf(apiOf(reeve.url, key).query('{ __schema { types { name } } }'))).toBe('UNAUTHENTICATED')
  }
  expect((await fetch(`${reeve.url}/graphql?query={__typename}`)).status).toBe(401)
})

test('a key lists its own community and no other', async ({ reeve, api, bot }) => {
  await api.mutate('createCommunity', { name: 'Neighbours' })
  const owner = apiOf(reeve.url, (await keyFor(api, bot, 'OWNER')).secret)

  expect(await owner.query('{ communities { nodes { id } } }')).toEqual({ nodes: [{ id: bot.communityId }] })
})

test('a moderator cannot get at a role by removing its holder', async ({ reeve, api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada, bo])
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'SUPER_ADMIN' })
  const moderator = apiOf(reeve.url, (await keyFor(api, bot, 'MODERATOR')).secret)

  const { results } = await moderator.attempt('removeMembers', {
    groupId: group.id,
    members: [ada.inboxId, bo.inboxId],
  })

  expect(results.map(({ error }) => error?.code)).toEqual(['FORBIDDEN', undefined])
  expect((await ada.in(group.conversationId).view()).members).toEqual([ada.inboxId, bot.inboxId].sort())
})

test('a repeated idempotency key gives the first answer, also at the same moment', async ({ api, bot }) => {
  const input = { botId: bot.id, name: 'Once', idempotencyKey: 'group-1' }

  const answers = await Promise.all(Array.from({ length: 5 }, () => api.request('createGroup', input)))

  expect(new Set(answers.map(({ id }) => id)).size).toBe(1)
  expect(await api.groupsOf(bot)).toHaveLength(1)
  expect(await codeOf(api.request('createGroup', { ...input, name: 'Twice' }))).toBe('BAD_INPUT')
})

test('a secret is shown to no other request, and is not stored with its key', async ({ reeve, api, bot }) => {
  const input = { communityId: bot.communityId, name: 'Shop', role: 'ADMIN', idempotencyKey: 'key-1' }
  const { secret } = await api.mutate<{ secret: string }>('createApiKey', input, 'secret')

  expect(await codeOf(api.mutate('createApiKey', input))).toBe('ALREADY_DONE')
  expect(JSON.stringify(await sql(reeve, 'SELECT * FROM "ApiKey"'))).not.toContain(secret.slice(6))
})
