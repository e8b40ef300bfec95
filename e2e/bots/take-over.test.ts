import { expect } from 'vitest'
import { expectAgreement, expectConversation, test } from '../stack.fixture.ts'
import { announcementsSeenBy, waitingInvitations } from './bots.fixture.ts'

test('the rights that the bot lacks shrink as a member promotes it', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const conversationId = await ada.createGroup([bot.inboxId], { adminOnly: true })
  const [{ id: invitationId, group }] = await waitingInvitations(api, bot, 1)
  const lacking = async () =>
    (await api.read<{ rightsTheBotLacks: string[] }>('group', group.id, 'rightsTheBotLacks')).rightsTheBotLacks
  const addBo = { groupId: group.id, members: [bo.inboxId] }

  const asMember = await lacking()
  expect(asMember).toEqual(expect.arrayContaining(['add members', 'remove members', 'appoint admins', 'set policies']))
  await api.mutate('answerInvitation', { invitationId, accept: true })
  await api.joined(bot, conversationId)
  await expect(api.request('addMembers', addBo)).rejects.toMatchObject({ code: 'POLICY_DENIED' })

  await ada.in(conversationId).addAdmin(bot.inboxId)
  await expect.poll(lacking).not.toContain('add members')
  expect(await lacking()).toContain('appoint admins')
  expect(asMember).toEqual(expect.arrayContaining(await lacking()))
  await api.perform('addMembers', addBo)

  await ada.in(conversationId).addSuperAdmin(bot.inboxId)
  await expect.poll(lacking).toEqual([])
  await api.perform('setRole', { groupId: group.id, member: bo.inboxId, role: 'ADMIN' })
  expect((await bo.in(conversationId).view()).admins).toContain(bo.inboxId)
})

test('a bot that leaves reads no more, and is back when it is added again', async ({ api, member }) => {
  const [ada, bot] = await Promise.all([member(), api.createBot({ invitations: 'ANYONE' })])
  const group = await api.joined(bot, await ada.createGroup([bot.inboxId]))
  const chat = ada.in(group.conversationId)
  await expect.poll(() => announcementsSeenBy(ada, group)).toHaveLength(1)

  await api.perform('leaveGroup', { groupId: group.id })
  await chat.send('Behind its back')

  expect((await api.group(group)).status).toBe('REMOVED')
  // A super admin's app carries the request out by itself.
  await expect.poll(async () => (await chat.view()).members).toEqual([ada.inboxId])
  await expect(api.request('leaveGroup', { groupId: group.id })).rejects.toMatchObject({ code: 'BOT_NOT_IN_GROUP' })

  await chat.addMembers([bot.inboxId])

  expect((await api.joined(bot, group.conversationId)).id).toBe(group.id)
  await expectConversation(api, group, ada)
  await expectAgreement(api, group, [ada])
  expect(await api.texts(group)).not.toContain('Behind its back')
  await expect.poll(() => announcementsSeenBy(ada, group)).toHaveLength(2)
})

test('a super admin bot leaves only with a successor and giveUpControl', async ({ api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const [groupId, chat] = [group.id, ada.in(group.conversationId)]

  await expect(api.request('leaveGroup', { groupId, giveUpControl: true })).rejects.toMatchObject({
    code: 'LAST_SUPER_ADMIN',
  })
  await api.perform('setRole', { groupId, member: ada.inboxId, role: 'SUPER_ADMIN' })
  await expect(api.request('leaveGroup', { groupId })).rejects.toMatchObject({ code: 'CONFIRMATION_REQUIRED' })
  await api.perform('leaveGroup', { groupId, giveUpControl: true })

  await expect.poll(chat.view).toMatchObject({ members: [ada.inboxId], superAdmins: [ada.inboxId], admins: [] })

  await chat.addMembers([bot.inboxId])
  await api.joined(bot, group.conversationId)
  expect(await api.roles(group)).toEqual({ [ada.inboxId]: 'SUPER_ADMIN', [bot.inboxId]: 'MEMBER' })
  await expectConversation(api, group, ada)
})
