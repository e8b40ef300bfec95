import { expect } from 'vitest'
import { attachedTemplate, fieldOf, viewOf } from '../fleet/fleet.fixture.ts'
import { test } from '../stack.fixture.ts'
import {
  ban,
  bansOf,
  deletedFor,
  expectGone,
  historyOf,
  impose,
  inSeconds,
  sanctionOf,
  UNDOING,
} from './sanctions.fixture.ts'

test("a purge deletes one sender's messages, as many as its preview counted", async ({ api, bot, member }) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, cy])
  const { conversationId } = group
  const since = inSeconds(-600)
  for (const round of [1, 2]) for (const each of [ada, bo, cy]) await each.in(conversationId).send(`Round ${round}`)
  await bo.in(conversationId).sendMany(Array.from({ length: 58 }, (_, index) => `Buy now ${index}`))
  const last = await cy.in(conversationId).send('Stop it')
  await bo.in(conversationId).react(last, '👎')
  await expect.poll(() => api.texts(group)).toContain('👎')
  const his = (await ada.in(conversationId).messages()).filter(({ sender, text }) => sender === bo.inboxId && text)

  const fields = `preview: purgePreview(member: "${bo.address}", since: "${since}") { deletable undeletable }`
  expect(await api.read('community', bot.communityId, fields)).toEqual({ preview: { deletable: 60, undeletable: 1 } })
  await ban(api, bot, bo.inboxId, { purgeSince: since })

  await expect
    .poll(() => historyOf(api, bot))
    .toMatchObject([
      { progress: { deletedMessages: 60, removals: 1, pending: 0, problems: [expect.stringMatching(/reaction/)] } },
    ])
  expect(await deletedFor(ada, group)).toEqual(his.map(({ id }) => id))
  expect((await api.group(group)).skippedMessages).toBe(0)
})

test('a deletion is refused, with the reason, where apps would ignore it', async ({ api, member }) => {
  const bot = await api.createBot({ invitations: 'ANYONE' })
  const [ada, bo] = await Promise.all([member(), member()])
  const conversationId = await ada.createGroup([bo.inboxId, bot.inboxId])
  const group = await api.joined(bot, conversationId)
  const messageId = await bo.in(conversationId).send('Spam')
  const reaction = await bo.in(conversationId).react(messageId, '🔥')
  await expect.poll(() => api.texts(group)).toContain('🔥')
  const remove = (input: object) =>
    impose(api, bot, 'DELETE', { groupId: group.id, member: bo.inboxId, messageId, ...input })

  await expect(remove({})).rejects.toThrow(/only a super admin/)
  await ada.in(conversationId).addSuperAdmin(bot.inboxId)
  await expect.poll(() => api.roles(group)).toHaveProperty(bot.inboxId, 'SUPER_ADMIN')
  await expect(remove({ messageId: reaction })).rejects.toMatchObject({ code: 'NOT_DELETABLE' })
  await expect(remove({ member: ada.inboxId })).rejects.toMatchObject({ code: 'NOT_FOUND' })

  const [deletion] = await remove({})
  await expect.poll(() => deletedFor(ada, group)).toEqual([messageId])
  expect(await remove({})).toEqual([])
  expect(await api.mutate('undoSanction', { sanctionId: deletion.id }, UNDOING)).toMatchObject({
    cannotBeUndone: [expect.stringMatching(/stays deleted/)],
  })
})

test('strikes climb the ladder through a mute to a ban, and undoing that lets them talk', async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada, bo])
  const { conversationId } = group
  const setLadder = (steps: object[]) =>
    api.mutate('setLadder', { communityId: bot.communityId, strikeSeconds: 3600, steps }, 'strikeSeconds')
  await expect(setLadder([{ strikes: 2, action: 'MUTE' }])).rejects.toThrow(/a mute needs a length/)
  await setLadder([
    { strikes: 3, action: 'BAN' },
    { strikes: 2, action: 'MUTE', seconds: 600 },
  ])
  const strike = (input = {}) => impose(api, bot, 'STRIKE', { member: bo.inboxId, reason: 'Rude', ...input })
  await expect(strike({ member: bot.inboxId })).rejects.toMatchObject({ code: 'EXEMPT' })

  const [lapsed] = await strike({ expiresAt: inSeconds(2) })
  await expect.poll(async () => (await sanctionOf(api, lapsed)).status).toBe('EXPIRED')
  expect(await strike()).toMatchObject([{ kind: 'STRIKE' }])
  expect(await strike()).toMatchObject([{ kind: 'STRIKE' }, { kind: 'MUTE', status: 'IN_FORCE' }])
  await ada.in(conversationId).send('Hello')
  const muted = await bo.in(conversationId).send('Can you hear me?')
  await expect.poll(() => deletedFor(ada, group)).toEqual([muted])

  const [third] = await strike()
  await expectGone(ada, group, bo)
  expect(await bansOf(api, bot)).toEqual([{ member: bo.inboxId, reason: 'Strike 3: Rude' }])
  await expect
    .poll(async () => (await bo.dmTextsFrom(bot.inboxId)).join())
    .toMatch(/have 1.*have 2.*muted.*have 3.*banned/s)

  expect(await api.mutate('undoSanction', { sanctionId: third.id, addBack: true }, UNDOING)).toMatchObject({
    sanctions: 2,
  })
  await expect.poll(async () => (await viewOf(bo, group)).active).toBe(true)
  await bo.in(conversationId).send('Sorry')
  await expect.poll(() => api.texts(group)).toContain('Sorry')
  // Deletions go ahead of operations, so one for that message would be out by the end of this.
  await api.perform('sendMessage', { groupId: group.id, text: 'Welcome back' })
  expect(await deletedFor(ada, group)).toEqual([muted])
})

test('a lockdown outranks a template, and lifts itself to the earlier policies', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada], 'XMTP_DEFAULT')
  const groupId = group.id
  const policies = [{ action: 'ADD_MEMBER', option: 'ALLOW' }]
  const templateId = await attachedTemplate(api, bot, [group], { policies, repairDrift: true })
  await api.perform('applyTemplate', { templateId })
  const before = (await viewOf(ada, group)).policies
  const locked = { addMember: 'SUPER_ADMIN', name: 'SUPER_ADMIN', description: 'SUPER_ADMIN', imageUrl: 'SUPER_ADMIN' }

  await impose(api, bot, 'LOCKDOWN', { groupId, reason: 'Raid' })
  await expect.poll(async () => (await viewOf(ada, group)).policies).toEqual({ ...before, ...locked })
  await expect(ada.in(group.conversationId).addMembers([bo.inboxId])).rejects.toThrow()
  expect(await fieldOf(api, group, 'drift')).toEqual([])

  const naming = { action: 'UPDATE_METADATA', field: 'group_name', option: 'ADMIN' }
  await api.mutate('updateTemplate', { templateId, policies: [...policies, naming] })
  await api.perform('applyTemplate', { templateId })
  expect((await viewOf(ada, group)).policies).toEqual({ ...before, ...locked })

  await impose(api, bot, 'LOCKDOWN', { groupId, expiresAt: inSeconds(2) })
  await expect.poll(async () => (await viewOf(ada, group)).policies).toEqual({ ...before, name: 'ADMIN' })
  expect(await api.read('group', groupId, 'drift repairSuspendedBecause lockdown { id }')).toEqual({
    drift: [],
    repairSuspendedBecause: null,
    lockdown: null,
  })
})
