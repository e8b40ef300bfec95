import { expect, onTestFinished } from 'vitest'
import { expectAgreement, expectConversation, startStack, test } from '../stack.fixture.ts'

test('a 4.6.0 client pauses at the raise, and resumes with what it missed when 6.0.0 opens its database', async ({
  api,
  bot,
  member,
}) => {
  const [ada, old] = await Promise.all([member(), member({ sdk: '4.6.0' })])
  const group = await api.createGroup(bot, [ada, old])
  await expectConversation(api, group, old)

  await api.perform('raiseMinVersion', { groupId: group.id, version: '1.10.0' })
  await ada.in(group.conversationId).send('Missed, from a member')
  await api.perform('sendMessage', { groupId: group.id, text: 'Missed, from the bot' })

  expect((await old.in(group.conversationId).view()).pausedFor).toBe('1.10.0')
  expect((await old.in(group.conversationId).texts()).join()).not.toContain('Missed')
  await expect(old.in(group.conversationId).send('Hello?')).rejects.toThrow(/paused/i)

  const upgraded = await old.upgrade('6.0.0')

  expect(await upgraded.in(group.conversationId).texts()).toEqual(
    expect.arrayContaining(['Missed, from a member', 'Missed, from the bot']),
  )
  expect((await upgraded.in(group.conversationId).view()).pausedFor).toBeUndefined()
  await expectConversation(api, group, upgraded)
  await expectAgreement(api, group, [ada, upgraded])
})

test('the impact of a raise is SAFE only with proof', async ({ api, bot, member }) => {
  const [ada, old, next] = await Promise.all([member(), member({ sdk: '4.6.0' }), member({ sdk: 'nightly' })])
  const group = await api.createGroup(bot, [ada, old, next])
  const outcomes = async (version: string) => {
    const { impact } = await api.read(
      'group',
      group.id,
      `impact: minVersionImpact(version: "${version}") { inboxId outcome }`,
    )
    return [bot, ada, old, next].map(({ inboxId }) => impact.find((each) => each.inboxId === inboxId).outcome)
  }

  expect(await outcomes('1.6.0')).toEqual(['SAFE', 'SAFE', 'SAFE', 'SAFE'])
  expect(await outcomes('1.10.0')).toEqual(['SAFE', 'UNKNOWN', 'UNKNOWN', 'SAFE'])
  expect(await outcomes('1.12.0')).toEqual(['LIKELY_TO_PAUSE', 'LIKELY_TO_PAUSE', 'LIKELY_TO_PAUSE', 'UNKNOWN'])

  await api.perform('raiseMinVersion', { groupId: group.id, version: '1.9.0' })
  await expectConversation(api, group, ada)
  expect(await outcomes('1.9.0')).toEqual(['SAFE', 'SAFE', 'UNKNOWN', 'SAFE'])
})

test('a bot below the floor pauses in that group alone, and catches up after an upgrade', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const older = await startStack({ REEVE_NETWORK: reeve.relayUrl, REEVE_PROTOCOL_VERSION: '1.8.0' })
  onTestFinished(older.stop)
  const [ada, guest] = await Promise.all([member(), older.api.createBot({ invitations: 'ANYONE' })])
  const [group, quiet] = [await api.createGroup(bot, [ada, guest]), await older.api.createGroup(guest, [ada])]
  const guestGroup = await older.api.joined(guest, group.conversationId)

  await api.perform('raiseMinVersion', { groupId: group.id, version: '1.10.0' })
  await ada.in(group.conversationId).send('After the raise')

  await expect
    .poll(() => older.api.group(guestGroup))
    .toMatchObject({ status: 'PAUSED', pausedFor: '1.10.0', minVersion: null })
  await expect(older.api.request('sendMessage', { groupId: guestGroup.id, text: 'Hi' })).rejects.toMatchObject({
    code: 'GROUP_PAUSED',
  })
  await expectConversation(older.api, quiet, ada)
  expect(await older.api.texts(guestGroup)).not.toContain('After the raise')

  await older.reeve.stop()
  await older.reeve.start({ REEVE_PROTOCOL_VERSION: '1.10.0' })

  await expect.poll(() => older.api.texts(guestGroup)).toContain('After the raise')
  expect(await older.api.group(guestGroup)).toMatchObject({ status: 'ACTIVE', minVersion: '1.10.0' })
  await expectConversation(older.api, guestGroup, ada)
})
