import { expect } from 'vitest'
import { engineMember } from '../engine-member.fixture.ts'
import { expectAgreement, expectConversation, test } from '../stack.fixture.ts'

test('a new device is brought in, and a revoked one put out, with nobody asking', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada, bo])
  const devicesOfAda = async () =>
    (await api.group(group)).members.nodes.find(({ inboxId }) => inboxId === ada.inboxId)?.devices

  const phone = await ada.addDevice()
  await expect.poll(() => phone.conversationIds()).toContain(group.conversationId)
  expect(await devicesOfAda()).toBe(2)

  await phone.revokeOtherDevices()
  await expect.poll(devicesOfAda).toBe(1)
  expect((await ada.in(group.conversationId).view()).active).toBe(false)

  const updates = (await api.audit(bot)).filter(({ action }) => action === 'member.devices_changed')
  expect(updates.map(({ actor }) => actor.kind)).toEqual(['BOT', 'BOT'])
  await expectConversation(api, group, phone)
  await expectAgreement(api, group, [phone, bo])
})

test('a message reaches a device that is a moment old', async ({ api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])

  const phone = await ada.addDevice()
  await api.perform('sendMessage', { groupId: group.id, text: 'Just in time' })

  expect(await phone.in(group.conversationId).texts()).toContain('Just in time')
})

test('a member who asks to leave is removed, loses their role, and can come back', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada, bo])
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'ADMIN' })

  await ada.in(group.conversationId).leave()

  await expect
    .poll(() => bo.in(group.conversationId).view())
    .toMatchObject({ members: [bo.inboxId, bot.inboxId].sort(), admins: [] })
  await expect.poll(() => api.roles(group)).not.toHaveProperty(ada.inboxId)
  expect((await ada.in(group.conversationId).view()).active).toBe(false)

  await api.perform('addMembers', { groupId: group.id, members: [ada.inboxId] })
  await expectConversation(api, group, ada)
  expect(await api.roles(group)).toHaveProperty(ada.inboxId, 'MEMBER')
})

test('removing a super admin takes two commits, and leaves no role behind', async ({ api, bot, member }) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, cy])
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'SUPER_ADMIN' })
  await api.perform('setRole', { groupId: group.id, member: bo.inboxId, role: 'ADMIN' })

  const { steps } = await api.perform('removeMembers', { groupId: group.id, members: [ada.inboxId, bo.address] })

  expect(steps).toHaveLength(2)
  expect(await cy.in(group.conversationId).view()).toMatchObject({
    members: [cy.inboxId, bot.inboxId].sort(),
    admins: [],
    superAdmins: [bot.inboxId],
  })
})

test('requests run in the order they were made, so a backend need not wait between them', async ({
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const { group } = await api.request('createGroup', { botId: bot.id, name: 'Quick' })
  await api.request('addMembers', { groupId: group.id, members: [ada.inboxId] })
  await api.request('setRole', { groupId: group.id, member: ada.inboxId, role: 'ADMIN' })
  await api.perform('sendMessage', { groupId: group.id, text: 'Welcome' })

  expect((await ada.in(group.conversationId).view()).admins).toEqual([ada.inboxId])
  expect(await ada.in(group.conversationId).texts()).toContain('Welcome')
})

test('a bot that gave up control is refused what it can no longer do', async ({ api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])

  const rotation = { groupId: group.id, from: bot.inboxId, to: ada.inboxId, giveUpControl: true }
  const { id } = await api.perform('rotateSuperAdmin', rotation)

  expect(await api.read('operation', id, 'summary')).toEqual({ summary: expect.stringContaining('gives up control') })
  expect((await ada.in(group.conversationId).view()).superAdmins).toEqual([ada.inboxId])
  await expect(api.request('updateGroup', { groupId: group.id, name: 'No' })).rejects.toMatchObject({
    code: 'POLICY_DENIED',
  })
  await expectConversation(api, group, ada)
})

test('control is not handed to someone whose last device was revoked meanwhile', async ({ reeve, api, bot }) => {
  const ada = await engineMember(reeve.relayUrl)
  const group = await api.createGroup(bot, [ada])
  await ada.revokeItself()

  const rotation = { groupId: group.id, from: bot.inboxId, to: ada.inboxId, giveUpControl: true }
  const failure = await api.attempt('rotateSuperAdmin', rotation).then(
    ({ error }) => error,
    (refusal) => refusal,
  )

  expect(failure.code).toBe('NO_USABLE_DEVICE')
  expect(await api.roles(group)).toHaveProperty(bot.inboxId, 'SUPER_ADMIN')
})

test('two bots of a community record a group once, and the one with the role acts', async ({ api, bot, member }) => {
  const ada = await member()
  const standby = await api.createBot({ communityId: bot.communityId, name: 'Standby' })
  const group = await api.createGroup(bot, [ada])

  await api.perform('rotateSuperAdmin', { groupId: group.id, from: bot.inboxId, to: standby.inboxId })
  await expect.poll(async () => (await api.group(group)).bot.id).toBe(standby.id)
  await api.perform('updateGroup', { groupId: group.id, name: 'Under new management' })
  await ada.in(group.conversationId).send('Once')
  await api.perform('removeMembers', { groupId: group.id, members: [bot.inboxId] })

  await expectConversation(api, group, ada)
  await expectAgreement(api, group, [ada])
  expect((await api.texts(group)).filter((text) => text === 'Once')).toHaveLength(1)
  const recorded = (await api.audit(bot)).filter(({ action }) => ['group.updated', 'member.removed'].includes(action))
  expect(recorded.map(({ actor }) => actor.kind)).toEqual(['API_KEY', 'API_KEY'])
})
