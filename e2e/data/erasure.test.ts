import { expect } from 'vitest'
import { buildWorld } from '../api/surface/world.fixture.ts'
import type { Api } from '../api.fixture.ts'
import { createRule } from '../rules/rules.fixture.ts'
import { expectConversation, sql, test } from '../stack.fixture.ts'
import { run, tablesHolding } from './data.fixture.ts'

async function erase(api: Api, communityId: string, member: string): Promise<string[]> {
  type Erasure = { remains: { kind: string }[] }
  const { remains } = await api.mutate<Erasure>('eraseMember', { communityId, member }, 'remains { kind }')
  return remains.map(({ kind }) => kind)
}

async function isIntact(api: Api, id: string): Promise<boolean> {
  return (await api.read<{ auditChain: { intact: boolean } }>('community', id, 'auditChain { intact }')).auditChain
    .intact
}

const IDLE =
  'SELECT id FROM "Operation" WHERE "finishedAt" IS NULL UNION SELECT id FROM "Letter" WHERE "dispatchedAt" IS NULL'

test('an erased member is in no table once nothing has to remain, and can come back', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const { communityId } = bot
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada], 'ALL_MEMBERS')
  await api.perform('addMembers', { groupId: group.id, members: [bo.address] })
  await createRule(api, bot, { actions: ['FLAG', 'DELETE', 'WARN'], mode: 'ENFORCE' })
  await bo.in(group.conversationId).send('A scam')
  await bo.in(group.conversationId).reply(await ada.in(group.conversationId).send('Hello'), '/report')
  await expect.poll(() => api.all('community', communityId, 'cases', 'id')).toHaveLength(2)
  await bo.sendDm(bot.inboxId, 'Please forget me')
  await expect.poll(() => sql(reeve, 'SELECT FROM "Thread" WHERE unread > 0')).toHaveLength(1)
  await expect.poll(() => sql(reeve, IDLE)).toEqual([])
  const names = [bo.inboxId, bo.address.toLowerCase(), bo.installationId]
  expect((await tablesHolding(reeve, names)).length).toBeGreaterThan(10)

  expect(await erase(api, communityId, bo.inboxId)).toEqual(['MEMBERSHIP'])
  expect(await tablesHolding(reeve, names)).toEqual(['Inbox', 'Member'])
  await api.perform('banMember', { communityId, member: bo.address, reason: 'Scams' })
  await expect.poll(() => sql(reeve, IDLE)).toEqual([])
  expect(await erase(api, communityId, bo.address)).toEqual(['SANCTION'])
  expect(await tablesHolding(reeve, names)).toEqual(['Inbox', 'Removal', 'Sanction'])
  await api.perform('unbanMember', { communityId, member: bo.inboxId })
  await expect.poll(() => sql(reeve, IDLE)).toEqual([])
  expect(await erase(api, communityId, bo.address)).toEqual([])
  expect(await tablesHolding(reeve, names)).toEqual([])

  expect(await isIntact(api, communityId)).toBe(true)
  expect(await api.texts(group)).toContain('Hello')
  expect(await api.all('community', communityId, 'cases', 'id')).toHaveLength(1)
  expect((await api.audit(bot)).at(-1)?.action).toBe('member.erased')
  await expect(erase(api, communityId, bot.inboxId)).rejects.toThrow("community's bots")

  await api.perform('addMembers', { groupId: group.id, members: [bo.inboxId] })
  expect(await api.all('group', group.id, 'members', 'addresses')).toContainEqual({ addresses: [names[1]] })
  await expectConversation(api, group, bo)
})

test('an erasure neither hides an entry that was changed before, nor lets one be changed after', async ({
  reeve,
  api,
}) => {
  const member = 'ab'.repeat(32)
  for (const order of ['before', 'after']) {
    const { id: communityId } = await api.mutate<{ id: string }>('createCommunity', { name: order })
    await api.mutate('addBanException', { communityId, member })
    const change = `UPDATE "AuditEntry" SET summary = summary || '!' WHERE "communityId" = '${communityId}' AND sequence = 2`
    await expect(sql(reeve, change)).rejects.toThrow('append-only')
    if (order === 'before') await sql(reeve, `SET reeve.erasing = on; ${change}`)
    await erase(api, communityId, member)
    expect(await isIntact(api, communityId)).toBe(order === 'after')
    if (order === 'after') await sql(reeve, `SET reeve.erasing = on; ${change}`)
    expect(await isIntact(api, communityId)).toBe(false)
  }
})

test('an erased community leaves only a chain that verifies, and its neighbour as it was', async ({
  reeve,
  api,
  member,
}) => {
  const ada = await member()
  const { bot, values, neighbourId, receiver } = await buildWorld(reeve, api, ada)
  receiver.close()
  const { communityId } = bot
  const neighbour = await api.createBot({ communityId: neighbourId })
  const bo = await member()
  const theirs = await api.createGroup(neighbour, [bo])
  expect(await erase(api, communityId, ada.inboxId)).toEqual(['MEMBERSHIP', 'SANCTION', 'ROSTER'])

  const request = (input: object) =>
    api.mutate('eraseCommunity', { communityId, name: 'Allotments', ...input }, 'erasedAt')
  await expect(request({ name: 'Other' })).rejects.toMatchObject({ code: 'BAD_INPUT' })
  await expect(request({})).rejects.toMatchObject({ code: 'CONFIRMATION_REQUIRED' })
  const confirmed = { abandonGroups: true, idempotencyKey: 'erase' }
  expect(await request(confirmed)).toEqual(await request(confirmed))

  expect(await tablesHolding(reeve, [ada.inboxId, ada.address, bot.inboxId, bot.id])).toEqual([])
  expect(await tablesHolding(reeve, [communityId, String(values.groupId)])).toEqual([
    'AuditEntry',
    'AuditHead',
    'Community',
  ])
  expect(await api.read('community', communityId, 'id')).toBeNull()
  expect((await run(reeve.env, 'audit', 'verify')).communities).toContainEqual(
    expect.objectContaining({ id: communityId, name: '[erased]', intact: true }),
  )
  await expectConversation(api, theirs, bo)
})
