import { addressOf, generateWalletKey } from '@reeve/engine'
import { expect } from 'vitest'
import { requireApproval, steer } from '../fleet/fleet.fixture.ts'
import { test } from '../stack.fixture.ts'
import {
  ban,
  bansOf,
  expectGone,
  historyOf,
  impose,
  inSeconds,
  keyAs,
  membersSeenBy,
  UNDOING,
} from './sanctions.fixture.ts'

test('a banned member leaves every group, is told, and stays out until unbanned', async ({ api, bot, member }) => {
  const { communityId } = bot
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const open = await api.createGroup(bot, [ada, bo], 'ALL_MEMBERS')
  const other = await api.createGroup(bot, [ada, bo])

  expect(await ban(api, bot, bo.address.toUpperCase().replace('X', 'x'))).toMatchObject({ status: 'SUCCEEDED' })
  for (const group of [open, other]) expect(await membersSeenBy(ada, group)).not.toContain(bo.inboxId)
  await expect
    .poll(() => bo.dmTextsFrom(bot.inboxId))
    .toEqual([expect.stringMatching(/banned from Allotments.*Spam\n.*\/appeal/)])

  await ada.in(open.conversationId).addMembers([bo.inboxId])
  await expectGone(ada, open, bo)

  const mixed = { status: 'PARTLY_SUCCEEDED', results: [{ error: { code: 'BANNED' } }, { error: null }] }
  const members = [bo.inboxId, cy.inboxId]
  expect(await api.attempt('addMembers', { groupId: other.id, members })).toMatchObject(mixed)
  expect(await api.attempt('createGroup', { botId: bot.id, name: 'New', members })).toMatchObject(mixed)

  await api.perform('unbanMember', { communityId, member: bo.inboxId })
  expect(await bansOf(api, bot)).toEqual([])
  expect(await membersSeenBy(ada, open)).not.toContain(bo.inboxId)
  await api.perform('addMembers', { groupId: open.id, members: [bo.inboxId] })
  await bo.in(open.conversationId).send('Back again')
  expect(await ada.in(open.conversationId).texts()).toContain('Back again')
  expect((await api.audit(bot)).map(({ action }) => action).filter((action) => action.endsWith('banned'))).toEqual([
    'member.banned',
    'member.unbanned',
  ])
})

test('a ban covers an address that is registered or linked later, in a group that the bot joins later', async ({
  api,
  member,
}) => {
  const bot = await api.createBot({ invitations: 'ANYONE' })
  const walletKey = generateWalletKey()
  expect(await ban(api, bot, addressOf(walletKey))).toMatchObject({ status: 'SUCCEEDED', results: [{ error: null }] })

  const [ada, bo] = await Promise.all([member(), member({ walletKey })])
  const conversationId = await ada.createGroup([bo.inboxId, bot.inboxId])
  const group = await api.joined(bot, conversationId)
  await ada.in(conversationId).addAdmin(bot.inboxId)
  await expectGone(ada, group, bo)
  expect(await bansOf(api, bot, 'member inboxId')).toEqual([{ member: bo.address, inboxId: bo.inboxId }])

  const cy = await member()
  const spare = generateWalletKey()
  await ada.in(conversationId).addMembers([cy.inboxId])
  await ban(api, bot, addressOf(spare))
  await cy.linkWallet(spare)
  await expectGone(ada, group, cy)
})

test('one who cannot be banned stops nobody else, and nobody demotes beyond their rights', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const { communityId } = bot
  const five = await Promise.all([member(), member(), member(), member(), member()])
  const [ada, boss, ...rest] = five
  const group = await api.createGroup(bot, five)
  await api.perform('setRole', { groupId: group.id, member: boss.inboxId, role: 'SUPER_ADMIN' })
  const moderator = await keyAs(reeve.url, api, bot, 'MODERATOR')
  await expect(ban(await keyAs(reeve.url, api, bot, 'VIEWER'), bot, ada.inboxId)).rejects.toMatchObject({
    code: 'FORBIDDEN',
  })
  await expect(ban(moderator, bot, boss.inboxId)).rejects.toThrow(/right to change roles/)
  await expect(ban(api, bot, ada.inboxId, { expiresAt: inSeconds(-1) })).rejects.toThrow(
    /expiresAt: must be in the future/,
  )

  const names = [...five.map(({ inboxId }) => inboxId), bot.inboxId, 'nobody\0']
  const batch = await moderator.attempt('banMembers', {
    communityId,
    bans: names.map((each) => ({ member: each, reason: 'Raid' })),
  })

  expect(batch.status).toBe('PARTLY_SUCCEEDED')
  const codes = batch.results.map(({ error }) => error?.code)
  expect(codes).toEqual([undefined, 'FORBIDDEN', undefined, undefined, undefined, 'EXEMPT', 'BAD_INPUT'])
  expect(await membersSeenBy(boss, group)).toEqual([boss.inboxId, bot.inboxId].sort())

  const undone = await api.mutate('undoSanctionBatch', { batchId: batch.id, addBack: true }, UNDOING)
  expect(undone).toMatchObject({
    sanctions: 4,
    cannotBeUndone: [/without a role/, /direct message/].map((each) => expect.stringMatching(each)),
  })
  expect(await bansOf(api, bot)).toEqual([])
  await expect
    .poll(() => membersSeenBy(boss, group))
    .toEqual([ada, boss, bot, ...rest].map(({ inboxId }) => inboxId).sort())

  await api.perform('rotateSuperAdmin', { groupId: group.id, from: bot.inboxId, to: boss.inboxId, giveUpControl: true })
  await expect(ban(api, bot, boss.inboxId)).rejects.toMatchObject({ code: 'LAST_SUPER_ADMIN' })
})

test('banning a super admin waits for approval, while the others go', async ({ reeve, api, bot, member }) => {
  const [ada, bo, boss] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, boss])
  await api.perform('setRole', { groupId: group.id, member: boss.inboxId, role: 'SUPER_ADMIN' })
  await api.perform('setRole', { groupId: group.id, member: bo.inboxId, role: 'ADMIN' })
  const noor = await requireApproval(reeve.url, api, bot)

  const bans = [boss, bo].map(({ inboxId }) => ({ member: inboxId, reason: 'Scam' }))
  const batch = await api.request('banMembers', { communityId: bot.communityId, bans })
  await expectGone(ada, group, bo)
  expect((await api.operation(batch.id)).status).toBe('AWAITING_APPROVAL')
  expect(await ada.in(group.conversationId).view()).toMatchObject({
    admins: [],
    superAdmins: [boss.inboxId, bot.inboxId].sort(),
  })

  await steer(noor, 'approve', batch)
  expect((await api.ended(batch)).status).toBe('SUCCEEDED')
  expect(await membersSeenBy(ada, group)).toEqual([ada.inboxId, bot.inboxId].sort())
})

test('an unban lifts a ban whatever its reason, and changes nothing else', async ({ api, bot }) => {
  const { communityId } = bot
  const [ada, bo, cy] = ['a', 'b', 'c'].map((digit) => digit.repeat(64))
  await api.mutate('addBanException', { communityId, member: ada, reason: 'A friend' })
  await impose(api, bot, 'STRIKE', { member: ada })
  await ban(api, bot, bo, { reason: '100% spam' })
  await ban(api, bot, cy, { expiresAt: inSeconds(2) })
  for (const reason of ['spam', 'spam', "<b>'; --\0"]) await ban(api, bot, ada, { reason })
  const mistake = await ban(api, bot, bo, { reason: 'A mistake' })
  await api.mutate('undoSanctionBatch', { batchId: mistake.id }, UNDOING)
  await expect
    .poll(() => bansOf(api, bot))
    .toEqual([
      { member: ada, reason: "<b>'; --\uFFFD" },
      { member: bo, reason: '100% spam' },
    ])
  expect(await api.read('community', communityId, 'bans(search: "%") { totalCount }')).toEqual({
    bans: { totalCount: 1 },
  })

  await api.perform('unbanMember', { communityId, member: ada })

  const hers = (await historyOf(api, bot)).filter(({ member }) => member === ada)
  expect(hers.map(({ kind, status }) => `${kind} ${status}`)).toEqual(['STRIKE IN_FORCE', 'BAN REPLACED', 'BAN UNDONE'])
  expect(await bansOf(api, bot, 'member')).toEqual([{ member: bo }])
  expect(await api.all('community', communityId, 'banExceptions', 'member')).toEqual([{ member: ada }])
})

test('a followed list is previewed, takes effect live, and gives way to an exception', async ({ api, bot, member }) => {
  const { communityId } = bot
  const source = await api.createBot()
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, cy])
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'ADMIN' })
  for (const { inboxId } of [ada, bo]) await ban(api, source, inboxId)
  const share = await api.mutate<{ id: string; code: string }>(
    'shareBans',
    { communityId: source.communityId, name: 'Friends' },
    'id code',
  )

  const fields = `preview: banListPreview(code: "${share.code}") { bans members { inboxId leaves stays } }`
  const listed = [
    { inboxId: ada.inboxId, leaves: [], stays: [group.name] },
    { inboxId: bo.inboxId, leaves: [group.name], stays: [] },
  ]
  expect(await api.read('community', communityId, fields)).toEqual({
    preview: { bans: 2, members: expect.arrayContaining(listed) },
  })

  const follow = () =>
    api.mutate<{ lists: { id: string }[] }>(
      'followBans',
      { communityId, code: share.code },
      'lists: followedBanLists { id }',
    )
  const { lists } = await follow()
  await expectGone(ada, group, bo)
  await ban(api, source, cy.inboxId)
  await expectGone(ada, group, cy)
  expect(await api.roles(group)).toHaveProperty(ada.inboxId, 'ADMIN')

  await api.perform('unbanMember', { communityId, member: bo.inboxId, addBack: true })
  await expect.poll(() => membersSeenBy(ada, group)).toContain(bo.inboxId)
  const theirs = [cy, ada].map(({ inboxId }) => ({ member: inboxId, source: 'Allotments', imposedBy: null }))
  expect(await bansOf(api, bot, 'member source imposedBy { name }')).toEqual(theirs)
  expect(await bansOf(api, source)).toHaveLength(3)
  await api.mutate('removeBanException', { communityId, member: bo.inboxId })
  await expectGone(ada, group, bo)

  await api.mutate('unfollowBans', { communityId, followId: lists[0].id })
  await api.perform('addMembers', { groupId: group.id, members: [cy.inboxId] })
  await api.mutate('addBanException', { communityId, member: cy.address })
  await follow()
  await api.mutate('revokeBanShare', { shareId: share.id })
  expect(await bansOf(api, bot)).toEqual([])
  await expect(follow()).rejects.toMatchObject({ code: 'NOT_FOUND' })
})
