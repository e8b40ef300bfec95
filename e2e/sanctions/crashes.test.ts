import { expect, test } from 'vitest'
import { stallCommand } from '../cases/stalled-command.fixture.ts'
import { viewOf } from '../fleet/fleet.fixture.ts'
import { startFaultyStack } from '../stack.fixture.ts'
import { deletedFor, impose, inSeconds, membersSeenBy, sanctionOf, UNDOING } from './sanctions.fixture.ts'

test('sanctions are undone while queued, pass the queue, and outlive a crash, as does a chat command', async () => {
  const { reeve, network, api, member } = await startFaultyStack()
  const bot = await api.createBot()
  const { communityId } = bot
  const [ada, bo, boss] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, boss], 'ALL_MEMBERS')
  const { id: groupId, conversationId } = group
  await api.perform('setRole', { groupId, member: boss.inboxId, role: 'SUPER_ADMIN' })
  await bo.in(conversationId).send('Innocent')
  const spam = await boss.in(conversationId).send('Spam')
  await expect.poll(() => api.texts(group)).toContain('Spam')

  // The lane is stuck on its first message, so all that follows waits.
  const stuck = network.hold('SendGroupMessages')
  await api.request('sendMessage', { groupId, text: 'First' })
  await stuck.reached
  const queued = await api.request('sendMessage', { groupId, text: 'Second' })
  const mistake = await api.request('banMember', {
    communityId,
    member: bo.inboxId,
    reason: '',
    purgeSince: inSeconds(-600),
  })
  await impose(api, bot, 'DELETE', { groupId, member: boss.inboxId, messageId: spam })
  await api.mutate('undoSanctionBatch', { batchId: mistake.id }, UNDOING)
  expect((await api.operation(mistake.id)).status).toBe('CANCELLED')
  stuck.release()
  await api.ended(queued)

  expect(await deletedFor(ada, group)).toEqual([spam])
  expect(await membersSeenBy(ada, group)).toContain(bo.inboxId)
  const { nodes } = (
    await api.read<{ messages: { nodes: { text: string; sentAt: string; deletedAt: string }[] } }>(
      'group',
      groupId,
      'messages { nodes { text sentAt deletedAt } }',
    )
  ).messages
  const [second, deleted] = ['Second', 'Spam'].map((text) => nodes.find((each) => each.text === text))
  expect(Date.parse(deleted?.deletedAt ?? '')).toBeLessThanOrEqual(Date.parse(second?.sentAt ?? ''))

  await impose(api, bot, 'WARN', { member: boss.inboxId, reason: 'Last chance' })
  await expect.poll(() => boss.dmTextsFrom(bot.inboxId)).toEqual([expect.stringMatching(/warning.*Last chance/)])
  const [lockdown] = await impose(api, bot, 'LOCKDOWN', { groupId })
  await expect.poll(async () => (await viewOf(ada, group)).policies.addMember).toBe('SUPER_ADMIN')

  const command = await stallCommand(reeve, api, ada, bo)
  // The demotion and the notice are published, and neither gets its reply.
  const unanswered = [1, 2].map(() => network.hold('SendGroupMessages', { when: 'after' }).reached)
  const ban = await api.request('banMember', { communityId, member: boss.inboxId, reason: 'Scam' })
  await Promise.all(unanswered)
  await expect.poll(async () => (await viewOf(ada, group)).superAdmins).toEqual([bot.inboxId])
  await reeve.kill()
  await command.release()
  expect(await membersSeenBy(ada, group)).toContain(boss.inboxId)
  network.heal()
  await reeve.start()

  expect((await api.ended(ban)).status).toBe('SUCCEEDED')
  expect(await membersSeenBy(ada, group)).not.toContain(boss.inboxId)
  await impose(api, bot, 'LOCKDOWN', { groupId, expiresAt: inSeconds(2) })
  await expect.poll(async () => (await viewOf(ada, group)).policies.addMember).toBe('ALLOW')
  expect((await sanctionOf(api, lockdown)).status).toBe('REPLACED')
  await command.expectDoneOnce()
})
