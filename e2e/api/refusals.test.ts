import { randomBytes } from 'node:crypto'
import { expect } from 'vitest'
import { engineMember } from '../engine-member.fixture.ts'
import { test } from '../stack.fixture.ts'

const strangerId = () => randomBytes(32).toString('hex')
const strangerAddress = () => `0x${randomBytes(20).toString('hex')}`
const refusal = (code: string, words: string) => ({ code, message: expect.stringContaining(words) })

test('what is known to be wrong is refused at once, with its cause, and changes nothing', async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada])
  await api.perform('raiseMinVersion', { groupId: group.id, version: '1.6.0' })
  await api.perform('setPolicies', { groupId: group.id, policies: [{ action: 'REMOVE_MEMBER', option: 'DENY' }] })
  const before = { view: await ada.in(group.conversationId).view(), audit: await api.audit(bot) }
  const policy = (entry: object) => ({ policies: [entry] })
  const addMember = { action: 'ADD_MEMBER', option: 'DENY' }

  for (const [name, input, code, words] of [
    ['updateGroup', { name: 'é'.repeat(51) }, 'BAD_INPUT', '102 bytes long, over the limit of 100'],
    ['updateGroup', { description: 'x'.repeat(1001) }, 'BAD_INPUT', 'limit of 1000'],
    ['updateGroup', { name: 'cut \ud83d' }, 'BAD_INPUT', 'broken Unicode'],
    ['updateGroup', { groupId: 'no\0such', name: 'x' }, 'NOT_FOUND', 'no group'],
    ['sendMessage', { text: '' }, 'BAD_INPUT', 'must not be empty'],
    ['addMembers', { members: ['ada.eth'] }, 'BAD_INPUT', '"ada.eth" is neither'],
    ['addMembers', { members: Array.from({ length: 251 }, strangerId) }, 'LIMIT_EXCEEDED', 'at most 250'],
    ['removeMembers', { members: [ada.inboxId] }, 'POLICY_DENIED', 'remove'],
    ['removeMembers', { members: [bot.inboxId] }, 'LAST_SUPER_ADMIN', 'only super admin'],
    ['setRole', { member: strangerId(), role: 'ADMIN' }, 'NOT_FOUND', 'not a member'],
    ['setRole', { member: strangerAddress(), role: 'ADMIN' }, 'NOT_FOUND', 'not registered'],
    ['setRole', { member: bot.inboxId, role: 'MEMBER', giveUpControl: true }, 'LAST_SUPER_ADMIN', 'super admin'],
    ['rotateSuperAdmin', { from: bot.inboxId, to: ada.inboxId }, 'CONFIRMATION_REQUIRED', 'giveUpControl'],
    ['rotateSuperAdmin', { from: ada.inboxId, to: ada.address }, 'BAD_INPUT', 'someone else'],
    ['rotateSuperAdmin', { from: ada.inboxId, to: bo.inboxId }, 'BAD_INPUT', 'not a super admin'],
    ['rotateSuperAdmin', { from: strangerId(), to: bot.inboxId }, 'NOT_FOUND', 'not a member'],
    ['rotateSuperAdmin', { from: bot.inboxId, to: strangerId() }, 'NOT_FOUND', 'not registered'],
    ['setPolicies', policy({ action: 'ADD_ADMIN', option: 'ALLOW' }), 'BAD_INPUT', 'cannot be ALLOW'],
    ['setPolicies', policy({ action: 'UPDATE_METADATA', option: 'ALLOW' }), 'BAD_INPUT', 'field: is needed'],
    ['setPolicies', policy({ ...addMember, field: 'x' }), 'BAD_INPUT', 'only for UPDATE_METADATA'],
    ['setPolicies', { policies: [addMember, addMember] }, 'BAD_INPUT', 'twice'],
    ['raiseMinVersion', { version: '1.10' }, 'BAD_INPUT', 'three numbers'],
    ['raiseMinVersion', { version: '1.10.0-dev' }, 'BAD_INPUT', 'three numbers'],
    ['raiseMinVersion', { version: '1.10.1' }, 'VERSION_ABOVE_BOT', '1.10.0'],
    ['raiseMinVersion', { version: '1.5.9' }, 'VERSION_NOT_RAISED', 'already 1.6.0'],
  ] as const) {
    await expect(api.request(name, { groupId: group.id, ...input }), words).rejects.toMatchObject(refusal(code, words))
  }

  expect({ view: await ada.in(group.conversationId).view(), audit: await api.audit(bot) }).toEqual(before)
})

test('a group whose name is too long is not created', async ({ api, bot }) => {
  await expect(api.request('createGroup', { botId: bot.id, name: '🌱'.repeat(26) })).rejects.toMatchObject(
    refusal('BAD_INPUT', '104 bytes'),
  )
  expect(await api.groupsOf(bot)).toEqual([])
})

test('one member who cannot be added does not stop the others', async ({ api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [])
  const members = [strangerId(), ada.address, strangerAddress(), ada.inboxId]

  const { status, results } = await api.attempt('addMembers', { groupId: group.id, members })

  expect(status).toBe('PARTLY_SUCCEEDED')
  expect(results.map(({ member, error }) => [member, error?.code])).toEqual([
    [members[0], 'NOT_REGISTERED'],
    [members[1], undefined],
    [members[2], 'NOT_REGISTERED'],
    [members[3], undefined],
  ])
  expect((await ada.in(group.conversationId).view()).members).toEqual([ada.inboxId, bot.inboxId].sort())
})

test('a group fills up to 250, where those who are unknown take no room', async ({ reeve, api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const crowd = await Array.fromAsync({ length: 248 }, () => engineMember(reeve.relayUrl))
  const group = await api.createGroup(bot, crowd)

  const { results } = await api.attempt('addMembers', { groupId: group.id, members: [strangerId(), ada.inboxId] })

  expect(results.map(({ error }) => error?.code)).toEqual(['NOT_REGISTERED', undefined])
  expect((await ada.in(group.conversationId).view()).members).toHaveLength(250)
  await expect(api.request('addMembers', { groupId: group.id, members: [bo.inboxId] })).rejects.toMatchObject(
    refusal('LIMIT_EXCEEDED', 'has 250'),
  )
})

test('an operation for nobody who exists fails, and leaves the epoch alone', async ({ api, bot }) => {
  const group = await api.createGroup(bot, [])
  const failed = { status: 'FAILED', error: { code: 'NOT_REGISTERED' } }

  expect(await api.attempt('addMembers', { groupId: group.id, members: [strangerId()] })).toMatchObject(failed)

  expect(await api.group(group)).toEqual(group)
})

test('asking for what already holds succeeds and changes nothing', async ({ api, bot, member }) => {
  const ada = await member()
  const { id: groupId } = await api.createGroup(bot, [ada])
  await api.perform('raiseMinVersion', { groupId, version: '1.6.0' })
  const before = await api.group({ id: groupId })

  await api.perform('addMembers', { groupId, members: [ada.inboxId] })
  await api.perform('removeMembers', { groupId, members: [strangerId()] })
  await api.perform('setRole', { groupId, member: ada.inboxId, role: 'MEMBER' })
  await api.perform('updateGroup', { groupId, name: before.name, description: '' })
  await api.perform('setPolicies', { groupId, policies: before.policies })
  await api.perform('raiseMinVersion', { groupId, version: '1.6.0' })

  expect(await api.group({ id: groupId })).toEqual(before)
})

test('once nobody may change the policies, Reeve does not either', async ({ api, bot }) => {
  const { id: groupId } = await api.createGroup(bot, [])
  await api.perform('setPolicies', { groupId, policies: [{ action: 'UPDATE_PERMISSIONS', option: 'DENY' }] })

  await expect(
    api.request('setPolicies', { groupId, policies: [{ action: 'ADD_MEMBER', option: 'ALLOW' }] }),
  ).rejects.toMatchObject(refusal('POLICY_DENIED', 'nobody may'))
})

test('faults in the request itself have a code too', async ({ api, bot }) => {
  const nested = (depth: number): string => (depth === 0 ? 'id' : `groups { nodes { bot { ${nested(depth - 1)} } } }`)

  await expect(api.query('{ viewer { nope } }')).rejects.toMatchObject(refusal('BAD_INPUT', 'nope'))
  await expect(api.query('{ viewer {')).rejects.toMatchObject(refusal('BAD_INPUT', 'Syntax'))
  await expect(api.mutate('createCommunity', { name: 7 })).rejects.toMatchObject(refusal('BAD_INPUT', 'name'))
  await expect(api.read('bot', bot.id, 'groups(first: 251) { totalCount }')).rejects.toMatchObject(
    refusal('BAD_INPUT', '250'),
  )
  await expect(api.read('bot', bot.id, 'groups(after: "x") { totalCount }')).rejects.toMatchObject(
    refusal('BAD_INPUT', 'cursor'),
  )
  await expect(api.read('bot', bot.id, nested(4))).rejects.toMatchObject(refusal('LIMIT_EXCEEDED', 'depth'))
})
