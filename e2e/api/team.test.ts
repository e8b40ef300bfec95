import { expect } from 'vitest'
import { type Api, apiOf } from '../api.fixture.ts'
import { sql, test } from '../stack.fixture.ts'

interface Secret {
  id: string
  secret: string
}

function teamOf(url: string, api: Api, communityId: string) {
  const invite = (grant: object, by = api) =>
    by.mutate<Secret>('inviteOperator', { communityId, name: 'Bo', ...grant }, 'id secret')
  const follow = (token: string, name: string) =>
    fetch(`${url}/auth/join`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({
        token,
        name,
        email: `${name}.${communityId}@example.org`,
        password: 'correct horse battery',
      }),
    })
  return {
    invite,
    follow,
    setRole: (operatorId: string, grant: object, by = api) =>
      by.mutate<{ awaitsApproval: boolean }>(
        'setOperatorRole',
        { communityId, operatorId, ...grant },
        'awaitsApproval',
      ),
    operators: () =>
      api.all<{ id: string; name: string; role: string }>('community', communityId, 'operators', 'id name role'),
    async key(settings: object, by = api) {
      const { id, secret } = await by.mutate<Secret>(
        'createApiKey',
        { communityId, name: 'Billing', ...settings },
        'id secret',
      )
      return { id, secret, api: apiOf(url, secret) }
    },
    /** A new operator, and an owner's key that they made. */
    async owner(name: string) {
      const joined = await follow((await invite({ role: 'OWNER' })).secret, name)
      const { user } = (await joined.json()) as { user: { id: string } }
      const made = await fetch(`${url}/graphql`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', cookie: joined.headers.getSetCookie()[0].split(';')[0] },
        body: JSON.stringify({
          query: `mutation { key: createApiKey(input: { communityId: "${communityId}", name: "${name}", role: OWNER }) { secret } }`,
        }),
      })
      return { id: user.id, api: apiOf(url, ((await made.json()) as { data: { key: Secret } }).data.key.secret) }
    },
  }
}

const refusal = (code: string) => expect.objectContaining({ code })

test('a role that is limited to a group sees and changes only that group', async ({ reeve, api, bot }) => {
  const { communityId } = bot
  const [ours, theirs] = [await api.createGroup(bot, []), await api.createGroup(bot, [])]
  const hidden = await api.perform('updateGroup', { groupId: theirs.id, name: 'Committee' })
  const rollout = await api.mutate<{ id: string }>('rollOutMinVersion', { communityId, version: '1.6.0' })
  const team = teamOf(reeve.url, api, communityId)
  const { api: limited } = await team.key({ role: 'ADMIN', groupIds: [ours.id] })

  await limited.perform('updateGroup', { groupId: ours.id, name: 'Orchard' })
  await expect(limited.request('updateGroup', { groupId: theirs.id, name: 'Mine' })).rejects.toEqual(
    refusal('NOT_FOUND'),
  )
  await expect(limited.request('createGroup', { botId: bot.id, name: 'More' })).rejects.toEqual(refusal('FORBIDDEN'))
  await expect(limited.createBot({ communityId })).rejects.toEqual(refusal('FORBIDDEN'))

  expect([
    await limited.group(theirs),
    await limited.operation(hidden.id),
    await limited.operation(rollout.id),
  ]).toEqual([null, null, null])
  expect(await limited.texts(ours)).toEqual(await api.texts(ours))
  const seen = await limited.read(
    'community',
    communityId,
    `groups { totalCount nodes { id } } operations { totalCount }
    bots { nodes { groups { totalCount } } } superAdmins { groups { id } }`,
  )
  expect(seen).toEqual({
    groups: { totalCount: 1, nodes: [{ id: ours.id }] },
    operations: { totalCount: 0 },
    bots: { nodes: [{ groups: { totalCount: 1 } }] },
    superAdmins: [{ groups: [{ id: ours.id }] }],
  })
  const entries = await limited.all<{ group: { id: string } | null }>(
    'community',
    communityId,
    'auditLog',
    'group { id }',
  )
  expect(new Set(entries.map(({ group }) => group?.id))).toEqual(new Set([ours.id]))

  await expect(team.key({ role: 'OWNER', groupIds: [ours.id] })).rejects.toEqual(refusal('BAD_INPUT'))
  await expect(team.key({ role: 'ADMIN', groupIds: [] })).rejects.toEqual(refusal('BAD_INPUT'))
  await expect(team.key({ role: 'ADMIN', groupIds: [bot.id] })).rejects.toEqual(refusal('NOT_FOUND'))
})

test('a key keeps to its scopes and its time, grants no more, and takes what it made with it', async ({
  reeve,
  api,
  bot,
}) => {
  const team = teamOf(reeve.url, api, bot.communityId)
  const expiresAt = new Date(Date.now() + 3_600_000).toISOString()
  const scopes = ['keys.manage', 'operators.manage', 'cases.work']
  const maker = await team.key({ role: 'OWNER', scopes, expiresAt })
  expect(await api.read('apiKey', maker.id, 'lastUsedAt')).toEqual({ lastUsedAt: null })

  await expect(maker.api.createGroup(bot, [])).rejects.toThrow(/lacks the scope groups.manage/)
  await expect(team.key({ role: 'OWNER' }, maker.api)).rejects.toThrow(/Nobody grants more/)
  await expect(team.invite({ role: 'ADMIN' }, maker.api)).rejects.toThrow(/Nobody grants more/)
  await expect(team.key({ role: 'VIEWER', expiresAt: '2999-01-01T00:00:00Z' }, maker.api)).rejects.toThrow(
    /cannot outlive/,
  )
  await expect(team.key({ role: 'VIEWER', scopes })).rejects.toEqual(refusal('BAD_INPUT'))
  expect(await api.read('apiKey', maker.id, 'lastUsedAt')).toEqual({ lastUsedAt: expect.any(String) })

  const child = await team.key({ role: 'OWNER', scopes }, maker.api)
  const grandchild = await team.key({ role: 'REVIEWER' }, child.api)
  const link = await team.invite({ role: 'REVIEWER' }, child.api)
  expect(await api.read('apiKey', grandchild.id, 'expiresAt')).toEqual({ expiresAt })
  expect(await grandchild.api.read('community', bot.communityId, 'permissions')).toEqual({
    permissions: ['community.enter', 'cases.work'],
  })

  await api.mutate('revokeApiKey', { apiKeyId: maker.id })
  await expect(grandchild.api.query('{ viewer { name } }')).rejects.toEqual(refusal('UNAUTHENTICATED'))
  expect((await team.follow(link.secret, 'bo')).status).toBe(403)

  const brief = await team.key({ role: 'VIEWER', expiresAt })
  await sql(reeve, 'UPDATE "ApiKey" SET "expiresAt" = now() WHERE id = $1', [brief.id])
  await expect(brief.api.query('{ viewer { name } }')).rejects.toEqual(refusal('UNAUTHENTICATED'))
})

test("the last owner stays when two demote each other, and the loser's key and links shrink with them", async ({
  reeve,
  api,
  bot,
}) => {
  const { communityId } = bot
  const team = teamOf(reeve.url, api, communityId)
  const group = await api.createGroup(bot, [])
  const owners = [await team.owner('ada'), await team.owner('bo')]
  const links = await Promise.all(owners.map((each) => team.invite({ role: 'OWNER' }, each.api)))

  const tries = await Promise.allSettled(
    owners.map(({ id }) => team.setRole(id, { role: 'MODERATOR', groupIds: [group.id] })),
  )

  expect(tries.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected'])
  const lost = tries.findIndex(({ status }) => status === 'fulfilled')
  const [loser, winner] = [owners[lost], owners[1 - lost]]
  await expect(api.mutate('removeOperator', { communityId, operatorId: winner.id })).rejects.toThrow(/last owner/)
  expect(await loser.api.read('community', communityId, 'viewerRole viewerGroupIds')).toEqual({
    viewerRole: 'MODERATOR',
    viewerGroupIds: [group.id],
  })
  const open = () => api.all('community', communityId, 'operatorInvites', 'id')
  expect(await open()).toEqual([{ id: links[1 - lost].id }])
  await api.mutate('revokeOperatorInvite', { operatorInviteId: links[1 - lost].id })
  expect([await open(), (await team.follow(links[1 - lost].secret, 'cy')).status]).toEqual([[], 403])

  await api.perform('setApprovalRequired', { communityId, required: true })
  expect(await team.setRole(loser.id, { role: 'ADMIN' })).toEqual({ awaitsApproval: true })
  const [request] = await api.all<{ id: string }>('community', communityId, 'operations', 'id')
  expect(await team.operators()).toContainEqual(expect.objectContaining({ id: loser.id, role: 'MODERATOR' }))
  const asked = `auditLog(action: "operation.requested", subject: "${request.id}") { totalCount }`
  expect(await api.read('community', communityId, asked)).toEqual({ auditLog: { totalCount: 1 } })
  await winner.api.mutate('approveOperation', { operationId: request.id })
  await expect.poll(team.operators).toContainEqual(expect.objectContaining({ id: loser.id, role: 'ADMIN' }))
})

test('a repeat gives no secret to a key that has since lost its role, or was revoked', async ({ reeve, api, bot }) => {
  const team = teamOf(reeve.url, api, bot.communityId)
  const [ada] = await Promise.all([team.owner('ada'), team.owner('bo')])
  const ask = () => team.key({ role: 'OWNER', idempotencyKey: 'key-1' }, ada.api)
  const { secret } = await ask()
  expect((await ask()).secret).toBe(secret)

  await team.setRole(ada.id, { role: 'VIEWER' })
  await expect(ask()).rejects.toEqual(refusal('FORBIDDEN'))

  await api.mutate('removeOperator', { communityId: bot.communityId, operatorId: ada.id })
  await expect(ask()).rejects.toEqual(refusal('UNAUTHENTICATED'))
})

test('the audit log is searched by words, action, actor and time, and exported', async ({ reeve, api, bot }) => {
  const team = teamOf(reeve.url, api, bot.communityId)
  const key = await team.key({ role: 'OWNER', name: '=100% billing' })
  await team.invite({ role: 'VIEWER' }, key.api)
  const find = async (filter: string) => {
    type Log = { auditLog: { nodes: { action: string }[] } }
    const { auditLog } = await api.read<Log>('community', bot.communityId, `auditLog(${filter}) { nodes { action } }`)
    return auditLog.nodes.map(({ action }) => action)
  }

  expect(await find('search: "BILLING %"')).toEqual(['operator.invited', 'key.created'])
  expect(await find('search: "\\u0000"')).toEqual([])
  expect(await find('action: "key"')).toEqual(['key.created'])
  expect(await find(`actorId: "${key.id}"`)).toEqual(['operator.invited'])
  expect(await find('until: "2020-01-01T00:00:00Z"')).toEqual([])

  const exported = (secret: string, query: string) =>
    fetch(`${reeve.url}/v1/communities/${bot.communityId}/audit-log/export?${query}`, {
      headers: { authorization: `Bearer ${secret}` },
    })
  const lines = (await (await exported(key.secret, 'action=operator')).text()).trim().split('\r\n')
  expect(lines).toEqual([
    expect.stringMatching(/^sequence,at,/),
    expect.stringContaining(`,API_KEY,${key.id},'=100% billing,operator.invited,`),
  ])
  expect(await find('action: "audit"')).toEqual(['audit.exported'])
  expect((await exported(key.secret, 'since=yesterday')).status).toBe(400)
  expect((await exported(key.secret, 'since=0000-01-01T00:00:00Z')).status).toBe(400)
  expect((await exported((await team.key({ role: 'MODERATOR' })).secret, '')).status).toBe(403)
})
