import { requireTool, startRedis } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { expectAgreement, expectConversation, sql, startStack } from '../stack.fixture.ts'

async function runMainJob(env = {}) {
  const { reeve, api, member, stop } = await startStack(env)
  onTestFinished(stop)
  const [ada, bo, cy, old] = await Promise.all([member(), member(), member(), member({ sdk: '4.6.0' })])

  const bot = await api.createBot()
  const group = await api.createGroup(bot, [], 'ALL_MEMBERS')
  const groupId = group.id
  const view = (who) => who.in(group.conversationId).view()

  await api.perform('addMembers', { groupId, members: [ada.address.toUpperCase(), bo.inboxId, old.inboxId] })
  expect(await view(ada)).toMatchObject({
    name: 'Plot holders',
    members: [bot.inboxId, ada.inboxId, bo.inboxId, old.inboxId].sort(),
    superAdmins: [bot.inboxId],
    policies: { addMember: 'ALLOW', removeMember: 'ADMIN', name: 'ADMIN' },
  })
  await expect.poll(() => bo.in(group.conversationId).texts()).toEqual([expect.stringMatching(/can read.*7 days/)])
  await expectConversation(api, group, ada)
  await expectConversation(api, group, bo)

  await api.perform('setPolicies', { groupId, policies: [{ action: 'ADD_MEMBER', option: 'ADMIN' }] })
  expect((await view(bo)).policies).toMatchObject({ addMember: 'ADMIN', removeMember: 'ADMIN' })
  await expect(bo.in(group.conversationId).addMembers([cy.inboxId])).rejects.toThrow()
  expect((await view(ada)).members).not.toContain(cy.inboxId)

  await api.perform('setRole', { groupId, member: ada.inboxId, role: 'SUPER_ADMIN' })
  const rotation = await api.perform('rotateSuperAdmin', { groupId, from: ada.address, to: cy.address })
  expect(rotation.steps.map(({ description }) => description.split(' ')[0])).toEqual(['Add', 'Make', 'Take'])
  expect((await view(bo)).superAdmins).toEqual([bot.inboxId, cy.inboxId].sort())
  await cy.in(group.conversationId).addAdmin(bo.inboxId)
  await expectAgreement(api, group, [ada, bo, cy, old])

  await api.perform('raiseMinVersion', { groupId, version: '1.10.0' })
  expect((await api.group(group)).minVersion).toBe('1.10.0')
  expect((await view(old)).pausedFor).toBe('1.10.0')
  expect((await view(ada)).pausedFor).toBeUndefined()
  await expectConversation(api, group, ada)
  await expectAgreement(api, group, [ada, bo, cy])

  return { queueTables: await sql(reeve, `SELECT FROM information_schema.tables WHERE table_schema = 'bullmq'`) }
}

test('a backend governs a group of official clients over GraphQL alone', async () => {
  const { queueTables } = await runMainJob()
  expect(queueTables).not.toEqual([])
})

test('the same, with the queue on Redis', async (context) => {
  requireTool(context, 'redis')
  const redis = await startRedis()
  onTestFinished(redis.stop)

  const { queueTables } = await runMainJob({ REDIS_URL: redis.url })
  expect(queueTables).toEqual([])
})
