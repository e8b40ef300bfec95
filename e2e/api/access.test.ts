import { expect } from 'vitest'
import { type Api, apiOf, type Bot } from '../api.fixture.ts'
import { invite, join } from '../fleet/fleet.fixture.ts'
import { sql, test } from '../stack.fixture.ts'

const ROLES = ['VIEWER', 'MODERATOR', 'ADMIN', 'OWNER']

const keyFor = (api: Api, { communityId }: Bot, role: string) =>
  api.mutate<{ id: string; secret: string }>('createApiKey', { communityId, name: role, role }, 'id secret')

const codeOf = (request: Promise<unknown>) =>
  request.then(
    (answer) => (answer === null ? 'NOT_FOUND' : 'allowed'),
    ({ code }) => code,
  )

/** A request that is turned down for what it asks has got past the table. */
const pointless = (name: string, input: object) => (as: Api) =>
  as.mutate(name, input).catch((error) => {
    if (!['BAD_INPUT', 'ALREADY_DONE', 'VERSION_NOT_RAISED', 'LAST_SUPER_ADMIN'].includes(error.code)) throw error
  })

const tomorrow = () => new Date(Date.now() + 86_400_000)

test('without a valid key, GraphQL answers nothing, not even its schema', async ({ reeve, api, bot }) => {
  const { id, secret } = await keyFor(api, bot, 'OWNER')
  expect(await apiOf(reeve.url, secret).query('{ viewer { name } }')).toEqual({ name: 'OWNER' })
  await api.mutate('revokeApiKey', { apiKeyId: id })

  for (const key of [undefined, 'wrong', secret]) {
    expect(await codeOf(apiOf(reeve.url, key).query('{ __schema { types { name } } }'))).toBe('UNAUTHENTICATED')
  }
  expect((await fetch(`${reeve.url}/graphql?query={__typename}`)).status).toBe(401)
})

test('each role reaches exactly as far as the table says, and never into another community', async ({
  reeve,
  api,
  bot,
}) => {
  const { id: groupId } = await api.createGroup(bot, [])
  const { id: operationId } = await api.perform('updateGroup', { groupId })
  const { communityId } = bot
  const spare = await keyFor(api, bot, 'VIEWER')
  const { id: templateId } = await api.mutate<{ id: string }>('createTemplate', { communityId, name: 'Rules' })
  const unattached = { templateId, groupIds: [] }
  let templates = 0
  const newTemplate = (as: Api) =>
    as.mutate<{ id: string }>('createTemplate', { communityId, name: `Rules ${templates++}` })
  const rollout = await api.request('rollOutMinVersion', { communityId, version: '1.9.0', startAt: tomorrow() })
  async function newViewer() {
    const viewers = async () =>
      (await api.all<{ id: string; role: string }>('community', communityId, 'operators', 'id role')).filter(
        ({ role }) => role === 'VIEWER',
      )
    if ((await viewers()).length === 0) await join(reeve.url, (await invite(api, bot, 'VIEWER')).secret)
    return (await viewers())[0].id
  }
  const calls: [string, (as: Api) => Promise<unknown>][] = [
    ['VIEWER', (as) => as.read('community', communityId, 'bots { totalCount } invitations { totalCount }')],
    ['VIEWER', (as) => as.read('bot', bot.id, 'groups { totalCount }')],
    [
      'VIEWER',
      (as) => as.read('group', groupId, 'members { totalCount } minVersionImpact(version: "1.6.0") { outcome }'),
    ],
    ['VIEWER', (as) => as.read('operation', operationId, 'status')],
    [
      'VIEWER',
      (as) => as.read('operation', rollout.id, 'groupResults { totalCount } rollout { laggards { totalCount } }'),
    ],
    ['VIEWER', (as) => as.read('template', templateId, 'groups { totalCount }')],
    ['VIEWER', (as) => as.read('community', communityId, 'templates { totalCount } operations { totalCount }')],
    ['VIEWER', (as) => as.read('community', communityId, 'superAdmins { inboxId }')],
    ['VIEWER', (as) => as.read('bot', bot.id, 'identityUsage { installations } standby { id }')],
    [
      'VIEWER',
      (as) => as.read('group', groupId, 'abilities { description } refusedCommits { totalCount } warnings { kind }'),
    ],
    ['VIEWER', (as) => as.read('group', groupId, `drift templatePreview(templateId: "${templateId}") { changes }`)],
    ['MODERATOR', (as) => as.request('addMembers', { groupId, members: [] })],
    ['MODERATOR', (as) => as.request('removeMembers', { groupId, members: [] })],
    ['MODERATOR', (as) => as.request('sendMessage', { groupId, text: 'Hello' })],
    ['ADMIN', (as) => as.read('group', groupId, 'messages { totalCount }')],
    ['ADMIN', (as) => as.read('community', communityId, 'auditLog { totalCount }')],
    ['ADMIN', (as) => as.read('community', communityId, 'auditChain { intact }')],
    ['ADMIN', (as) => as.mutate('createBot', { communityId, name: 'Second' })],
    ['ADMIN', (as) => as.request('createGroup', { botId: bot.id, name: 'Second' })],
    ['ADMIN', (as) => as.request('updateGroup', { groupId })],
    ['ADMIN', (as) => as.request('setRole', { groupId, member: bot.inboxId, role: 'SUPER_ADMIN' })],
    ['ADMIN', pointless('rotateSuperAdmin', { groupId, from: bot.inboxId, to: bot.inboxId })],
    ['ADMIN', (as) => as.request('setPolicies', { groupId, policies: [] })],
    ['ADMIN', (as) => as.request('raiseMinVersion', { groupId, version: '1.0.0' })],
    ['ADMIN', (as) => as.request('addMembers', { groupId, members: [], minVersion: '1.0.0' })],
    ['ADMIN', (as) => as.request('removeMembers', { groupId, members: [], minVersion: '1.0.0' })],
    ['ADMIN', (as) => as.request('mendWarning', { groupId, kind: 'MIN_VERSION_OPEN' })],
    ['ADMIN', newTemplate],
    ['ADMIN', (as) => as.mutate('updateTemplate', { templateId })],
    ['ADMIN', (as) => as.mutate('attachTemplate', unattached)],
    ['ADMIN', (as) => as.mutate('detachTemplate', unattached)],
    ['ADMIN', async (as) => as.mutate('deleteTemplate', { templateId: (await newTemplate(api)).id })],
    ['ADMIN', (as) => as.request('pauseOperation', { operationId: rollout.id })],
    ['ADMIN', (as) => as.request('resumeOperation', { operationId: rollout.id })],
    ['ADMIN', (as) => as.request('setStandbyBot', { botId: bot.id })],
    ['ADMIN', pointless('applyTemplate', unattached)],
    ['ADMIN', pointless('rotateSuperAdminInGroups', { communityId, from: bot.inboxId, to: bot.inboxId })],
    ['ADMIN', pointless('rollOutMinVersion', { communityId, version: '1.9.0', groupIds: [] })],
    ['ADMIN', pointless('removeLaggards', { operationId: rollout.id, members: [bot.inboxId] })],
    ['ADMIN', pointless('approveOperation', { operationId })],
    ['ADMIN', pointless('cancelOperation', { operationId })],
    ['ADMIN', pointless('handOverBot', { botId: bot.id, toBotId: bot.id })],
    ['ADMIN', pointless('leaveGroup', { groupId })],
    ['ADMIN', pointless('rotateBotInstallation', { botId: bot.id, idempotencyKey: '' })],
    ['OWNER', (as) => as.read('community', communityId, 'operators { totalCount }')],
    ['OWNER', (as) => as.mutate('inviteOperator', { communityId, name: 'Noor', role: 'VIEWER' })],
    ['OWNER', (as) => as.request('setApprovalRequired', { communityId, required: false })],
    ['OWNER', async (as) => as.mutate('removeOperator', { communityId, operatorId: await newViewer() })],
    ['OWNER', (as) => as.read('community', communityId, 'apiKeys { totalCount }')],
    ['OWNER', (as) => keyFor(as, bot, 'VIEWER')],
    ['OWNER', (as) => as.mutate('revokeApiKey', { apiKeyId: spare.id })],
  ]

  for (const role of ROLES) {
    const as = apiOf(reeve.url, (await keyFor(api, bot, role)).secret)
    for (const [row, [lowest, call]] of calls.entries()) {
      const expected = ROLES.indexOf(role) >= ROLES.indexOf(lowest) ? 'allowed' : 'FORBIDDEN'
      expect(await codeOf(call(as)), `${role}, row ${row}: ${call}`).toBe(expected)
    }
    expect(await codeOf(as.mutate('createCommunity', { name: 'Mine' }))).toBe('FORBIDDEN')
  }

  const other = await api.createBot()
  const outsider = apiOf(reeve.url, (await keyFor(api, other, 'OWNER')).secret)
  for (const [, call] of calls) expect(await codeOf(call(outsider)), String(call)).toBe('NOT_FOUND')
  expect(await outsider.query('{ communities { nodes { id } } }')).toEqual({ nodes: [{ id: other.communityId }] })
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

test('a secret is shown once, and is not stored', async ({ reeve, api, bot }) => {
  const input = { communityId: bot.communityId, name: 'Shop', role: 'ADMIN', idempotencyKey: 'key-1' }
  const { secret } = await api.mutate<{ secret: string }>('createApiKey', input, 'secret')

  expect(await codeOf(api.mutate('createApiKey', input))).toBe('ALREADY_DONE')
  expect(JSON.stringify(await sql(reeve, 'SELECT * FROM "ApiKey"'))).not.toContain(secret.slice(6))
})
