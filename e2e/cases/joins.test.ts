import { expect } from 'vitest'
import type { Api, Bot } from '../api.fixture.ts'
import { sql, test } from '../stack.fixture.ts'
import { answerTo, ask, expectTold, namedGroup } from './cases.fixture.ts'

const newCode = (api: Api, { communityId }: Bot, terms: object) =>
  api.mutate<{ id: string; code: string }>('createInviteCode', { communityId, name: 'Open day', ...terms }, 'id code')

const requestsOf = (api: Api, { communityId }: Bot) =>
  api.all<{ id: string; status: string }>('community', communityId, 'joinRequests', 'id inboxId status remark')

test('a code lets in as many as it has uses, and a full group overflows into the next', async ({
  api,
  bot,
  member,
}) => {
  const askers = await Promise.all([member(), member(), member()])
  const groups = [await namedGroup(api, bot, 'Garden', []), await namedGroup(api, bot, 'Shed', [])]
  const { id, code } = await newCode(api, bot, { groupIds: groups.map(({ id }) => id), maxUses: 2, fillTo: 2 })

  const answers = await Promise.all(askers.map((asker) => ask(asker, bot, code)))

  expect(answers.toSorted()).toEqual([
    'That invite code has been used up.',
    'Welcome. I have added you to “Garden”.',
    'Welcome. I have added you to “Shed”.',
  ])
  for (const group of groups) {
    const asker = askers[answers.findIndex((answer) => answer.includes(group.name))]
    expect((await asker.in(group.conversationId).view()).members).toEqual([asker.inboxId, bot.inboxId].sort())
    expect(await ask(asker, bot, code)).toContain(`member of “${group.name}” already`)
  }
  expect(await api.read('inviteCode', id, 'uses status')).toEqual({ uses: 2, status: 'USED_UP' })

  const unlimited = await newCode(api, bot, { groupIds: groups.map(({ id }) => id), fillTo: 2 })
  const late = askers[answers.findIndex((answer) => answer.includes('used up'))]
  expect(await ask(late, bot, unlimited.code)).toContain('no group has room')
  expect(await api.read('inviteCode', unlimited.id, 'uses')).toEqual({ uses: 0 })
})

test('a request can wait for approval, and a ban keeps its member out', async ({ api, bot, member }) => {
  const { communityId } = bot
  const [ada, bo] = await Promise.all([member(), member()])
  const closed = await namedGroup(api, bot, 'Closed', [])
  await api.perform('setPolicies', { groupId: closed.id, policies: [{ action: 'ADD_MEMBER', option: 'DENY' }] })
  const group = await namedGroup(api, bot, 'Garden', [])
  const { code } = await newCode(api, bot, { groupIds: [closed.id, group.id], needsApproval: true })

  for (const asker of [ada, bo]) expect(await ask(asker, bot, `/join ${code}`)).toContain('have your request to join')
  expect(await ask(ada, bot, code)).toContain('already')
  const [bos, adas] = (await requestsOf(api, bot)).map(({ id }) => ({ joinRequestId: id }))
  expect(await api.roles(group)).not.toHaveProperty(ada.inboxId)

  await api.mutate('approveJoinRequest', adas)
  await api.perform('banMember', { communityId, member: bo.address, reason: 'Known spammer' })
  await expect(api.mutate('approveJoinRequest', bos)).rejects.toMatchObject({ code: 'BANNED' })
  expect(await answerTo(bo, bot, () => api.mutate('declineJoinRequest', bos))).toContain('declined')
  expect(await ask(bo, bot, code)).toContain('You are banned')
  await expect(api.mutate('declineJoinRequest', adas)).rejects.toMatchObject({ code: 'ALREADY_DONE' })

  await expectTold(ada, bot, 'added you to “Garden”')
  expect((await ada.in(group.conversationId).view()).members).toEqual([ada.inboxId, bot.inboxId].sort())
})

test('a code that is spent, foreign or guessed lets nobody in', async ({ reeve, api, bot, member }) => {
  const ada = await member()
  const groupIds = [(await namedGroup(api, bot, 'Garden', [])).id]
  const other = await api.createBot()
  await expect(newCode(api, other, { groupIds })).rejects.toMatchObject({ code: 'NOT_FOUND' })
  await expect(newCode(api, bot, { groupIds, expiresAt: new Date(0) })).rejects.toMatchObject({ code: 'BAD_INPUT' })
  const [revoked, expired, good] = await Promise.all([1, 2, 3].map(() => newCode(api, bot, { groupIds })))
  await api.mutate('revokeInviteCode', { inviteCodeId: revoked.id })
  await sql(reeve, 'UPDATE "InviteCode" SET "expiresAt" = now() WHERE id = $1', [expired.id])

  expect(await ask(ada, bot, revoked.code)).toContain('revoked')
  expect(await ask(ada, bot, expired.code)).toContain('expired')
  expect(await ask(ada, other, good.code)).toContain('no such invite code')
  for (const guess of [1, 2, 3, 4, 5]) await ada.sendDm(bot.inboxId, `JOIN-0000-0000-000${guess}`)
  await ada.sendDm(bot.inboxId, good.code)

  await expectTold(ada, bot, 'too many wrong codes')
  expect(await requestsOf(api, bot)).toEqual([])
})
