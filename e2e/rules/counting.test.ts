import { expect } from 'vitest'
import { sql, test } from '../stack.fixture.ts'
import { createRule, deletedFor, flagsIn, hitsOf, sanctionsIn, screened } from './rules.fixture.ts'

const numbered = (length: number) => Array.from({ length }, (_, index) => `Message ${index}`)

test('a flood is one offence, and reactions, deletes and an admin’s messages are none', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada, bo])
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'SUPER_ADMIN' })
  const [hers, his] = [ada.in(group.conversationId), bo.in(group.conversationId, { sync: false })]
  await bo.in(group.conversationId).view()
  const trigger = { flood: { messages: 4, seconds: 3600 } }
  const rule = await createRule(api, bot, { trigger, actions: ['FLAG', 'DELETE', 'WARN', 'STRIKE'] })

  await hers.sendMany(numbered(10))
  const first = await his.send('First')
  for (const emoji of ['👍', '🎉', '🌱', '🥕', '🐌']) await his.react(first, emoji)
  for (let count = 0; count < 5; count++) await his.deleteMessage(first)
  await his.send('Second')
  await screened(api, group, his.send('Third'))
  expect(await hitsOf(api, rule)).toBe(0)

  const fourth = await screened(api, group, his.send('Fourth'))
  await his.sendMany(numbered(5))
  await expect.poll(() => deletedFor(ada, group)).toHaveLength(6)
  expect(await deletedFor(ada, group)).toContain(fourth)
  expect((await sanctionsIn(reeve, bot)).filter((kind) => kind !== 'DELETE')).toEqual(['STRIKE', 'WARN'])
  expect(await flagsIn(reeve, bot)).toHaveLength(1)
})

test('a rule can also delete what led up to its limit, and nothing else', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const [first, second] = await Promise.all([api.createGroup(bot, [ada, bo]), api.createGroup(bot, [ada, bo])])
  const say = (group: typeof first, text: string, who = bo) =>
    screened(api, group, who.in(group.conversationId).send(text))
  const terms = { seconds: 3600, deleteEarlier: true }
  await createRule(api, bot, { trigger: { repeats: { groups: 2, ...terms } }, actions: ['DELETE'] })
  await createRule(api, bot, { trigger: { flood: { messages: 3, ...terms } }, actions: ['DELETE'] })
  const advert = 'Buy my turnips, the best in town'

  await say(first, 'Good morning')
  await say(first, advert, ada)
  const [original, copy] = [await say(first, advert), await say(second, advert)]
  await expect.poll(() => deletedFor(ada, first)).toEqual([original])

  await say(second, 'Please stop', ada)
  const burst = [await say(second, 'No'), await say(second, 'Never')]
  await expect.poll(() => deletedFor(ada, second)).toEqual([copy, ...burst])
  expect(await deletedFor(ada, first)).toEqual([original])
})

test('an hour of chat that is read at once is counted by when it was sent', async ({ reeve, api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const rule = await createRule(api, bot, { trigger: { flood: { messages: 3, seconds: 60 } } })
  // The bot reads nothing while its invitation waits.
  const conversationId = await ada.createGroup([bot.inboxId, bo.inboxId])
  await bo.in(conversationId).sendMany(numbered(63))
  // By the relay's clock, the last three came together and the others a minute apart.
  await sql(
    reeve,
    `UPDATE relay.entries e SET created_at = now() - interval '1 minute' * greatest(age - 3, 0)
     FROM (SELECT id, row_number() OVER (ORDER BY id DESC) AS age FROM relay.entries WHERE topic = decode($1, 'hex')) n
     WHERE e.id = n.id`,
    [conversationId],
  )
  const invitations = () => api.all<{ id: string }>('community', bot.communityId, 'invitations', 'id')
  await expect.poll(invitations).toHaveLength(1)

  await api.mutate('answerInvitation', { invitationId: (await invitations())[0]?.id, accept: true })

  const group = await api.joined(bot, conversationId)
  await expect.poll(() => api.texts(group)).toContain('Message 62')
  expect(await hitsOf(api, rule)).toBe(1)
})

test('the same text in three groups at once is caught, though no text is kept', async ({ reeve, api, bot, member }) => {
  await sql(reeve, 'UPDATE "Community" SET "retentionDays" = 0 WHERE id = $1', [bot.communityId])
  const ada = await member()
  const groups = await Promise.all([1, 2, 3].map(() => api.createGroup(bot, [ada])))
  await createRule(api, bot, { trigger: { repeats: { groups: 3, seconds: 3600 } }, actions: ['DELETE', 'STRIKE'] })
  const copies = [
    'Buy my turnips, the best in town',
    'BUY my turnips: the best in town!',
    'Buy my turnіps, the best in town',
  ]
  await ada.conversationIds()

  const ids = await Promise.all(
    groups.map((group, index) => screened(api, group, ada.in(group.conversationId).send(copies[index] ?? ''))),
  )

  expect(await sanctionsIn(reeve, bot)).toEqual(['DELETE', 'STRIKE'])
  const rows = await sql<{ id: string }>(reeve, 'SELECT id FROM "Message" WHERE "messageId" = ANY($1)', [ids])
  const digests = () =>
    sql(reeve, 'SELECT digest FROM "MessageDigest" WHERE "messageRowId" = ANY($1)', [rows.map(({ id }) => id)])
  expect(await digests()).toHaveLength(3)
  await sql(reeve, 'UPDATE "Message" SET "disappearsAt" = now() WHERE "messageId" = ANY($1)', [ids])
  await expect.poll(digests).toEqual([])
})

test('a raid locks the group and removes those who came with it, and not those whom the bot added', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const [ada, bo, cy, di] = await Promise.all([member(), member(), member(), member()])
  const rule = await createRule(api, bot, {
    trigger: { joinRaid: { joins: 2, seconds: 3600 } },
    actions: ['FLAG', 'REMOVE', 'LOCKDOWN'],
  })
  const group = await api.createGroup(bot, [ada, bo], 'XMTP_DEFAULT')
  const hers = ada.in(group.conversationId)

  await hers.addMembers([cy.inboxId])
  await screened(api, group, hers.send('One friend'))
  expect(await hitsOf(api, rule)).toBe(0)
  await hers.addMembers([di.inboxId])

  await expect
    .poll(() => hers.view())
    .toMatchObject({
      members: [ada, bo, bot].map(({ inboxId }) => inboxId).sort(),
      policies: { addMember: 'SUPER_ADMIN' },
    })
  expect(await sanctionsIn(reeve, bot)).toEqual(['LOCKDOWN', 'REMOVE', 'REMOVE'])
  expect(await flagsIn(reeve, bot)).toMatchObject([{ subject: ada.inboxId }])
})
