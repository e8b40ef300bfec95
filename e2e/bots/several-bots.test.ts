import { expect } from 'vitest'
import { expectAgreement, expectConversation, startFaultyStack, test } from '../stack.fixture.ts'
import { actionsOf, operationsIn } from './bots.fixture.ts'

test('all groups pass to another bot, each with the role that the first had there', async ({ api, member }) => {
  const [ada, bot] = await Promise.all([member(), api.createBot({ invitations: 'ANYONE' })])
  const heir = await api.createBot({ communityId: bot.communityId, name: 'Heir' })
  const owned = await api.createGroup(bot, [ada])
  const visited = await api.joined(bot, await ada.createGroup([bot.inboxId]))
  const closed = await api.joined(bot, await ada.createGroup([bot.inboxId], { adminOnly: true }))
  for (const toBotId of [bot.id, (await api.createBot()).id]) {
    await expect(api.request('handOverBot', { botId: bot.id, toBotId })).rejects.toThrow(/another bot|no bot/)
  }

  const handOver = await api.attempt('handOverBot', { botId: bot.id, toBotId: heir.id })

  expect(handOver.status).toBe('PARTLY_SUCCEEDED')
  expect(await api.all('operation', handOver.id, 'groupResults', 'group { id } error { code }')).toEqual(
    expect.arrayContaining([
      { group: { id: owned.id }, error: null },
      { group: { id: visited.id }, error: null },
      { group: { id: closed.id }, error: { code: 'POLICY_DENIED' } },
    ]),
  )
  const members = [ada.inboxId, heir.inboxId].sort()
  await expect.poll(ada.in(owned.conversationId).view).toMatchObject({ members, superAdmins: [heir.inboxId] })
  await expect.poll(ada.in(visited.conversationId).view).toMatchObject({ members, superAdmins: [ada.inboxId] })
  expect(await api.group(closed)).toMatchObject({ status: 'ACTIVE', bot: { id: bot.id } })
  expect((await api.groupsOf(bot)).map(({ id }) => id)).toEqual([closed.id])
  for (const group of [owned, visited]) {
    expect((await api.group(group)).bot.id).toBe(heir.id)
    await expectConversation(api, group, ada)
    await expectAgreement(api, group, [ada])
  }
})

test('after a hand-over the chosen bot acts, not the standby', async ({ api, bot }) => {
  const standby = await api.createBot({ communityId: bot.communityId, name: 'Standby' })
  const heir = await api.createBot({ communityId: bot.communityId, name: 'Heir' })
  const group = await api.createGroup(bot, [])
  await api.perform('setStandbyBot', { botId: bot.id, standbyBotId: standby.id })

  await api.perform('handOverBot', { botId: bot.id, toBotId: heir.id })

  await expect.poll(() => api.roles(group)).not.toHaveProperty(bot.inboxId)
  expect((await api.group(group)).bot.id).toBe(heir.id)
})

test('a standby joins old and new groups, and acts when the first bot loses its role or its place', async ({
  api,
  bot,
  member,
}) => {
  const [ada, standby] = await Promise.all([member(), api.createBot({ communityId: bot.communityId, name: 'Standby' })])
  const old = await api.createGroup(bot, [ada])
  const setting = await api.request('setStandbyBot', { botId: bot.id, standbyBotId: standby.id })
  const meanwhile = await api.createGroup(bot, [])
  expect((await api.ended(setting)).status).toBe('SUCCEEDED')
  const fresh = await api.createGroup(bot, [ada])

  await expect.poll(async () => (await api.roles(meanwhile))[standby.inboxId]).toBe('SUPER_ADMIN')
  for (const group of [old, fresh]) {
    const chat = ada.in(group.conversationId)
    await expect.poll(chat.view).toMatchObject({ superAdmins: [bot.inboxId, standby.inboxId].sort() })
    expect((await api.group(group)).bot.id).toBe(bot.id)
    await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'SUPER_ADMIN' })
    await chat.removeSuperAdmin(bot.inboxId)
    if (group === fresh) await chat.removeMembers([bot.inboxId])

    await expect.poll(async () => (await api.group(group)).bot.id).toBe(standby.id)
    await api.perform('updateGroup', { groupId: group.id, name: 'Still governed' })
    await expectAgreement(api, group, [ada])
  }

  await api.perform('setStandbyBot', { botId: bot.id, standbyBotId: null })
  expect(await operationsIn(api, await api.createGroup(bot, []), 'APPOINT_SUPER_ADMIN')).toEqual([])
})

test('a standby that gets into no group is not noted', async ({ api, member }) => {
  const [ada, bot] = await Promise.all([member(), api.createBot({ invitations: 'ANYONE' })])
  const standby = await api.createBot({ communityId: bot.communityId, name: 'Standby' })
  await api.joined(bot, await ada.createGroup([bot.inboxId], { adminOnly: true }))

  const setting = await api.attempt('setStandbyBot', { botId: bot.id, standbyBotId: standby.id })

  expect(setting).toMatchObject({ status: 'FAILED', error: { code: 'GROUPS_FAILED' } })
  expect(await api.read('bot', bot.id, 'standby { id }')).toEqual({ standby: null })
})

test('two bots act once on a request to leave', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const standby = await api.createBot({ communityId: bot.communityId, name: 'Standby' })
  const group = await api.createGroup(bot, [ada, bo])
  await api.perform('setStandbyBot', { botId: bot.id, standbyBotId: standby.id })

  await bo.in(group.conversationId).leave()

  await expect.poll(async () => (await ada.in(group.conversationId).view()).members).not.toContain(bo.inboxId)
  await expectConversation(api, group, ada)
  expect(await operationsIn(api, group, 'CARRY_OUT_LEAVE')).toEqual(['SUCCEEDED'])
  expect(await actionsOf(api, bot, 'member.leave_requested')).toHaveLength(1)
  expect(await actionsOf(api, bot, 'member.removed')).toHaveLength(1)
})

test('a bot that is handed the group while its request to leave is under way stays', async () => {
  const { api, member, network } = await startFaultyStack()
  const [ada, bot] = await Promise.all([member(), api.createBot()])
  const other = await api.createBot({ communityId: bot.communityId, name: 'Other' })
  const group = await api.createGroup(bot, [ada, other])
  await expect.poll(() => operationsIn(api, group, 'ANNOUNCE')).toEqual(['SUCCEEDED', 'SUCCEEDED'])

  const request = network.hold('SendGroupMessages')
  const leaving = await api.request('leaveGroup', { groupId: group.id, botId: other.id })
  await request.reached
  await api.perform('setRole', { groupId: group.id, member: other.inboxId, role: 'SUPER_ADMIN' })
  await api.perform('setRole', { groupId: group.id, member: bot.inboxId, role: 'MEMBER' })
  request.release()

  expect((await api.ended(leaving)).error).toMatchObject({ code: 'CONTENDED' })
  await api.perform('updateGroup', { groupId: group.id, name: 'Still governed' })
  expect(await ada.in(group.conversationId).view()).toMatchObject({
    name: 'Still governed',
    superAdmins: [other.inboxId],
  })
})
