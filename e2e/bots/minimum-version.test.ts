import { expect, onTestFinished } from 'vitest'
import { lapsesOf } from '../monitoring/monitoring.fixture.ts'
import { expectAgreement, expectConversation, startStack, test } from '../stack.fixture.ts'
import { announcementsSeenBy, waitingInvitations } from './bots.fixture.ts'

test('an old client that is added to a too-new group arrives paused, and catches up when upgraded', async ({
  api,
  bot,
  member,
}) => {
  const [ada, old] = await Promise.all([member(), member({ sdk: '4.6.0' })])
  const group = await api.createGroup(bot, [ada])

  await api.perform('addMembers', { groupId: group.id, members: [old.inboxId], minVersion: '1.10.0' })
  await ada.in(group.conversationId).send('Welcome')

  expect((await old.in(group.conversationId).view()).pausedFor).toBe('1.10.0')
  expect(await old.in(group.conversationId).texts()).toEqual([])
  await expect(old.in(group.conversationId).send('Hello?')).rejects.toThrow(/paused/i)

  const upgraded = await old.upgrade('6.0.0')
  expect(await upgraded.in(group.conversationId).texts()).toContain('Welcome')
  await expectConversation(api, group, upgraded)
})

test('an older bot works beside all versions until a floor is set, and resumes everywhere after an upgrade', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const older = await startStack({ REEVE_NETWORK: reeve.relayUrl, REEVE_PROTOCOL_VERSION: '1.8.0' })
  onTestFinished(older.stop)
  const members = await Promise.all([member(), member({ sdk: '4.6.0' }), member({ sdk: 'nightly' })])
  const [ada] = members
  const guest = await older.api.createBot({ invitations: 'ANYONE' })
  const wary = await older.api.createBot({ name: 'Wary' })

  const mixed = await older.api.createGroup(guest, [...members, bot])
  for (const each of members) {
    await expectConversation(older.api, mixed, each)
    expect((await each.in(mixed.conversationId).view()).pausedFor).toBeUndefined()
  }
  expect(await older.api.group(mixed)).toMatchObject({ status: 'ACTIVE', minVersion: null })
  await expect(older.api.request('raiseMinVersion', { groupId: mixed.id, version: '1.10.0' })).rejects.toMatchObject({
    code: 'VERSION_ABOVE_BOT',
  })

  const tooNew = await api.createGroup(bot, [ada])
  await api.perform('raiseMinVersion', { groupId: tooNew.id, version: '1.10.0' })
  await api.perform('addMembers', { groupId: tooNew.id, members: [guest.inboxId, wary.inboxId] })
  await ada.in(tooNew.conversationId).send('Welcome')

  const find = async () => (await older.api.groupsOf(guest)).find((each) => each.id !== mixed.id)
  await expect.poll(find).toMatchObject({ status: 'PAUSED', pausedFor: '1.10.0' })
  const paused = (await find()) ?? expect.unreachable()
  expect(await older.api.texts(paused)).toEqual([])
  for (const [name, input] of [
    ['sendMessage', { groupId: paused.id, text: 'Hi' }],
    ['updateGroup', { groupId: paused.id, name: 'Mine' }],
    ['leaveGroup', { groupId: paused.id }],
  ] as const) {
    await expect(older.api.request(name, input)).rejects.toMatchObject({
      code: 'GROUP_PAUSED',
      message: expect.stringContaining('1.10.0'),
    })
  }
  await expectConversation(older.api, await older.api.joined(guest, await ada.createGroup([guest.inboxId])), ada)
  const [invitation] = await waitingInvitations(older.api, wary, 1)

  // A paused bot cannot bring a new installation in, so a rotation would cost it the group.
  const stuck = await older.api.createBot({ invitations: 'ANYONE' })
  const lost = await api.createGroup(bot, [stuck])
  await api.perform('raiseMinVersion', { groupId: lost.id, version: '1.10.0' })
  await expect.poll(() => older.api.groupsOf(stuck)).toMatchObject([{ status: 'PAUSED' }])
  await expect(older.api.request('rotateBotInstallation', { botId: stuck.id })).rejects.toMatchObject({
    code: 'CONFIRMATION_REQUIRED',
  })
  await older.api.perform('rotateBotInstallation', { botId: stuck.id, abandonUnreachable: true })

  await expect.poll(() => lapsesOf(older.api, guest)).toMatchObject([{ cause: 'BOT_PAUSED', group: { id: paused.id } }])

  await older.reeve.stop()
  await older.reeve.start({ REEVE_PROTOCOL_VERSION: '1.10.0' })

  await expect.poll(() => older.api.texts(paused)).toContain('Welcome')
  await expectConversation(older.api, paused, ada)
  await expectAgreement(older.api, paused, [ada])
  // This invitation was too new when it came, and is not any more.
  await older.api.mutate('answerInvitation', { invitationId: invitation.id, accept: true })
  await older.api.joined(wary, tooNew.conversationId)
  await expect.poll(() => announcementsSeenBy(ada, tooNew)).toHaveLength(3)
})
