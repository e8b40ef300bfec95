import { expect } from 'vitest'
import { ban, bansOf, expectGone, membersSeenBy } from '../sanctions/sanctions.fixture.ts'
import { test } from '../stack.fixture.ts'
import { threadOf } from '../threads/threads.fixture.ts'
import { answerTo, ask, casesOf } from './cases.fixture.ts'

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
