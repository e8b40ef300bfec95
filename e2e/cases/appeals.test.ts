import { expect } from 'vitest'
import { ban, bansOf, expectGone, impose, membersSeenBy } from '../sanctions/sanctions.fixture.ts'
import { sql, test } from '../stack.fixture.ts'
import { threadOf } from '../threads/threads.fixture.ts'
import { answerTo, ask, casesOf, expectTold } from './cases.fixture.ts'

test('a ban on a followed list is appealed to the follower, and stays on the list', async ({ api, bot, member }) => {
  const [ada, bo, source] = await Promise.all([member(), member(), api.createBot()])
  const group = await api.createGroup(bot, [ada, bo])
  const share = { communityId: source.communityId, name: 'Friends' }
  const { code } = await api.mutate<{ code: string }>('shareBans', share, 'code')
  await api.mutate('followBans', { communityId: bot.communityId, code })
  await ban(api, source, bo.address)
  await expectGone(ada, group, bo)

  expect(await ask(bo, bot, 'Why was I removed?')).toContain('The moderators have your appeal')
  await api.mutate('resolveCase', { caseId: (await casesOf(api, bot))[0]?.id, outcome: 'LIFT' })

  await expect.poll(() => membersSeenBy(ada, group)).toContain(bo.inboxId)
  expect(await bansOf(api, bot)).toEqual([])
  expect(await bansOf(api, source)).toHaveLength(1)
})

test('a blocked member is told of a ban, and is not offered an appeal that nobody would read', async ({
  api,
  bot,
  member,
}) => {
  const ada = await member()
  await api.createGroup(bot, [ada])
  await ada.sendDm(bot.inboxId, 'Hello')
  await api.mutate('blockThread', { threadId: (await threadOf(api, bot, ada).get()).id })

  const notice = await answerTo(ada, bot, () => ban(api, bot, ada.inboxId))

  expect(notice).toBe('You are banned from Allotments. Reason: Spam')
})

test('lifting the last ban or mute grants the open appeal, and a member gets three appeals a day', async ({
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const { communityId } = bot
  await api.createGroup(bot, [ada])
  const mute = async () => (await impose(api, bot, 'MUTE', { member: ada.inboxId }))[0]
  const appeal = async () => expect(await ask(ada, bot, '/appeal')).toContain('have your appeal')
  const banAda = () => ban(api, bot, ada.address)
  const unban = () => api.perform('unbanMember', { communityId, member: ada.inboxId })

  const { id: sanctionId } = await mute()
  await expectTold(ada, bot, 'muted')
  await answerTo(ada, bot, banAda)
  await appeal()
  await unban()
  expect(await casesOf(api, bot)).toHaveLength(1)
  expect(await answerTo(ada, bot, () => api.mutate('undoSanction', { sanctionId }, 'sanctions'))).toContain('granted')

  for (let more = 0; more < 2; more++) {
    await banAda()
    await appeal()
    expect(await answerTo(ada, bot, unban)).toContain('granted your appeal')
  }
  await banAda()
  expect(await ask(ada, bot, '/appeal')).toContain('3 times a day')

  expect(await api.all('community', communityId, 'cases', 'outcome')).toEqual(Array(3).fill({ outcome: 'LIFT' }))
  expect((await api.audit(bot)).filter(({ action }) => action === 'case.resolved')).toHaveLength(3)
})

test('an appeal keeps its first 50 messages, and its sender is heard 60 times in ten minutes', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const ada = await member()
  await answerTo(ada, bot, async () => {
    await api.createGroup(bot, [ada])
    await ban(api, bot, ada.inboxId)
  })

  for (let n = 0; n < 62; n++) await ada.sendDm(bot.inboxId, `Please ${n}`)

  await expectTold(ada, bot, 'too many commands')
  await expect.poll(() => threadOf(api, bot, ada).texts(ada)).toHaveLength(62)
  expect(await sql(reeve, 'SELECT FROM "ChatCommand" WHERE "senderInboxId" = $1', [ada.inboxId])).toHaveLength(61)
  expect(await api.all('community', bot.communityId, 'cases', 'flagCount flags { totalCount }')).toEqual([
    { flagCount: 60, flags: { totalCount: 50 } },
  ])
})
