import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { expectAgreement, expectConversation, sql, startFaultyStack } from '../stack.fixture.ts'

test('a ban goes ahead of a fleet operation that has used up its part of the budget', async () => {
  const { reeve, api, member } = await startFaultyStack()
  const [bot, ada, spammer] = await Promise.all([api.createBot(), member(), member()])
  const groups = await Promise.all([1, 2, 3].map(() => api.createGroup(bot, [ada, spammer])))
  const leave = (tokens: number) =>
    sql(reeve, `UPDATE "NetworkBudget" SET tokens = $1, "countedAt" = now() WHERE name = 'publish'`, [tokens])

  await leave(10)
  const groupIds = groups.map(({ id }) => id)
  const atOnce = { graceSeconds: 0, finalGraceSeconds: 0, secondsBetweenWaves: 0 }
  const rollout = await api.request('rollOutMinVersion', {
    communityId: bot.communityId,
    version: '1.6.0',
    groupIds,
    ...atOnce,
  })
  await expect
    .poll(() => sql(reeve, 'SELECT FROM "Operation" WHERE "parentId" = $1 AND NOT held', [rollout.id]))
    .toHaveLength(3)
  await api.perform('banMember', { communityId: bot.communityId, member: spammer.inboxId, reason: 'Spam' })

  for (const group of groups) {
    expect((await ada.in(group.conversationId).view()).members).not.toContain(spammer.inboxId)
    expect((await api.group(group)).minVersion).toBeNull()
  }
  await leave(3000)
  expect((await api.ended(rollout)).status).toBe('SUCCEEDED')
  for (const group of groups) expect((await api.group(group)).minVersion).toBe('1.6.0')
})

test('a commit whose identities cannot be looked up for 30 seconds is not skipped', async () => {
  const { network, api, member } = await startFaultyStack()
  const [bot, ada, bo] = await Promise.all([api.createBot(), member(), member()])
  const group = await api.createGroup(bot, [ada], 'ALL_MEMBERS')

  void network.fail('GetIdentityUpdates', { code: 'resource_exhausted' })
  const before = network.calls('GetIdentityUpdates')
  await ada.in(group.conversationId).addMembers([bo.inboxId])
  await bo.in(group.conversationId).send('Hello from behind the commit')
  await sleep(30_000)

  expect(await api.group(group)).toMatchObject({ epoch: group.epoch, skippedMessages: 0, status: 'ACTIVE' })
  // Without backing off, there would be thousands.
  expect(network.calls('GetIdentityUpdates') - before).toBeLessThan(200)
  network.heal()
  await expect.poll(() => api.texts(group)).toContain('Hello from behind the commit')
  await expectAgreement(api, group, [ada, bo])
  await expectConversation(api, group, bo)
})
