import { asInboxId, FIELDS } from '@reeve/engine'
import { expect } from 'vitest'
import type { Api, Bot } from '../api.fixture.ts'
import { engineMember } from '../engine-member.fixture.ts'
import { expectAgreement, expectConversation, sql, test } from '../stack.fixture.ts'

interface Invitation {
  id: string
  inviterInboxId: string
  replacesKnownGroup: boolean
  group: { id: string; status: string }
}

const waiting = (api: Api, { communityId }: Bot) =>
  api.all<Invitation>(
    'community',
    communityId,
    'invitations',
    'id inviterInboxId replacesKnownGroup group { id status }',
  )

async function theInvitation(api: Api, bot: Bot) {
  await expect.poll(() => waiting(api, bot)).toHaveLength(1)
  return (await waiting(api, bot))[0]
}

test('an invitation waits for an operator, and until then the bot reads and says nothing', async ({
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const conversationId = await ada.createGroup([bot.inboxId], { name: 'Seed swap' })
  await ada.in(conversationId).send('Anyone there?')

  const invitation = await theInvitation(api, bot)
  expect(invitation).toMatchObject({
    inviterInboxId: ada.inboxId,
    replacesKnownGroup: false,
    group: { status: 'INVITED' },
  })
  expect(await api.texts(invitation.group)).toEqual([])
  await expect(api.request('sendMessage', { groupId: invitation.group.id, text: 'Hi' })).rejects.toMatchObject({
    code: 'BOT_NOT_IN_GROUP',
  })

  await api.mutate('answerInvitation', { invitationId: invitation.id, accept: true })

  const group = await api.joined(bot, conversationId)
  await expect
    .poll(() => ada.in(conversationId).texts())
    .toEqual(['Anyone there?', expect.stringContaining('can read')])
  await expectConversation(api, group, ada)
})

test('a declined invitation leaves no group, and cannot be accepted later', async ({ api, bot, member }) => {
  await (await member()).createGroup([bot.inboxId])
  const { id: invitationId } = await theInvitation(api, bot)

  await api.mutate('answerInvitation', { invitationId, accept: false })

  expect(await api.groupsOf(bot)).toEqual([])
  await expect(api.mutate('answerInvitation', { invitationId, accept: true })).rejects.toMatchObject({
    code: 'ALREADY_DONE',
  })
})

test('a bot that is removed says so, and comes back when a member with the right adds it', async ({ api, member }) => {
  const [ada, bot] = await Promise.all([member(), api.createBot({ invitations: 'ANYONE' })])
  const group = await api.joined(bot, await ada.createGroup([bot.inboxId]))

  await ada.in(group.conversationId).removeMembers([bot.inboxId])
  await expect.poll(async () => (await api.group(group)).status).toBe('REMOVED')
  expect(await api.roles(group)).toEqual({ [ada.inboxId]: 'SUPER_ADMIN' })
  await ada.in(group.conversationId).send('While it was away')
  await ada.in(group.conversationId).addMembers([bot.inboxId])

  expect((await api.joined(bot, group.conversationId)).id).toBe(group.id)
  await expectConversation(api, group, ada)
  await expectAgreement(api, group, [ada])
  expect(await api.texts(group)).not.toContain('While it was away')
})

test('a DM is taken up, and is not listed as a group', async ({ reeve, api, bot, member }) => {
  const ada = await member()
  const messageId = await ada.in(await ada.createDm(bot.inboxId)).send('Psst')

  await expect.poll(() => sql(reeve, 'SELECT FROM "Message" WHERE "messageId" = $1', [messageId])).toHaveLength(1)
  expect(await api.groupsOf(bot)).toEqual([])
  expect(await waiting(api, bot)).toEqual([])
})

test("a welcome under a known group's id, from someone without the right, replaces nothing", async ({
  reeve,
  api,
  member,
}) => {
  const [ada, mallory, bot] = await Promise.all([
    member(),
    engineMember(reeve.relayUrl),
    api.createBot({ invitations: 'ANYONE' }),
  ])
  const [adaId, botId] = [ada.inboxId, asInboxId(bot.inboxId)]
  const founded = await mallory.commit(await mallory.createGroup('Real'), { add: [adaId, botId] })
  await mallory.network.publishWelcomes(founded.welcomes)
  const group = await api.joined(bot, founded.conversation.id)
  await mallory.commit(founded.conversation, { superAdmins: new Set([adaId]) })
  await expect.poll(() => api.roles(group)).toHaveProperty(mallory.inboxId, 'MEMBER')

  // In a history of her own, she never stepped down.
  let forged = founded
  for (const change of [{ attributes: new Map([[FIELDS.name, 'Forged']]) }, { remove: [botId] }, { add: [botId] }]) {
    forged = await mallory.commit(forged.conversation, change, { publish: false })
  }
  await mallory.network.publishWelcomes(forged.welcomes)

  expect(await theInvitation(api, bot)).toMatchObject({ inviterInboxId: mallory.inboxId, replacesKnownGroup: true })
  expect((await api.group(group)).name).toBe('Real')
  await expectConversation(api, group, ada)
})

test("a stranger's invitations beyond the quota are dropped and counted, and others still get through", async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const mallory = await engineMember(reeve.relayUrl)
  for (let sent = 0; sent < 203; sent++) {
    const { welcomes } = await mallory.commit(
      await mallory.createGroup('Spam'),
      { add: [asInboxId(bot.inboxId)] },
      { publish: false },
    )
    await mallory.network.publishWelcomes(welcomes)
  }
  await (await member()).createGroup([bot.inboxId])

  await expect
    .poll(() => api.read('community', bot.communityId, 'invitations { totalCount }'), { interval: 500 })
    .toEqual({
      invitations: { totalCount: 201 },
    })
  expect(await api.read('bot', bot.id, 'skippedInvitations')).toEqual({ skippedInvitations: 3 })
})
