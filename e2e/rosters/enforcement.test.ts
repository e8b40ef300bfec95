import { expect } from 'vitest'
import { sql, test } from '../stack.fixture.ts'
import { added, createRoster, learnedBy, promoted, removed, sorted } from './rosters.fixture.ts'

test('the bot gives way after three removals, and shows what the policies forbid until they change', async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const [group, roster] = [await api.createGroup(bot, [ada, bo]), await createRoster(api, bot)]
  const inGroup = async () => (await ada.in(group.conversationId).view()).members
  const allowAdding = (option: string) =>
    api.perform('setPolicies', { groupId: group.id, policies: [{ action: 'ADD_MEMBER', option }] })
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'ADMIN' })
  await roster.append(added(ada), added(bo))
  await roster.attach(group)

  for (let removal = 0; removal < 3; removal++) {
    await expect.poll(inGroup).toContain(bo.inboxId)
    await ada.in(group.conversationId).removeMembers([bo.inboxId])
  }
  await expect.poll(() => roster.differences(group)).toEqual({ [bo.inboxId]: 'CONTESTED' })

  await allowAdding('DENY')
  await api.mutate('retryRosterGroup', { rosterId: roster.id, groupId: group.id })
  expect(await roster.differences(group)).toEqual({ [bo.inboxId]: 'NOT_ALLOWED' })
  await allowAdding('ADMIN')
  await expect.poll(inGroup).toEqual(sorted(bot, ada, bo))
})

test('a bot takes over when the one that changed the roster does not act', async ({ api, bot, member, reeve }) => {
  const [ada, bo, partner] = await Promise.all([member(), member(), api.createBot({ invitations: 'ANYONE' })])
  const [group, roster] = [await api.createGroup(bot, [ada, bo, partner]), await createRoster(api, bot)]
  await roster.append(added(ada), added(bo), promoted(partner))
  const copy = await learnedBy(api, partner)
  await api.perform('setRole', { groupId: group.id, member: partner.inboxId, role: 'SUPER_ADMIN' })
  const theirGroup = await api.joined(partner, group.conversationId)
  await copy.attach(theirGroup)

  await roster.append(removed(bo))
  const skipTurn = `UPDATE "RosterAttachment" SET "waitingSince" = '2000-01-01', "dueAt" = '2000-01-01'
    WHERE "groupId" = $1 AND "waitingSince" IS NOT NULL RETURNING "changedBy"`
  await expect.poll(() => sql(reeve, skipTurn, [theirGroup.id])).toEqual([{ changedBy: bot.inboxId }])
  await expect.poll(async () => (await ada.in(group.conversationId).view()).members).toEqual(sorted(bot, partner, ada))
})

test("a partner's bot that joins later leaves out whoever had left, until they ask it", async ({
  api,
  bot,
  member,
  reeve,
}) => {
  const [ada, bo, partner] = await Promise.all([member(), member(), api.createBot({ invitations: 'ANYONE' })])
  const [group, roster] = [await api.createGroup(bot, [ada, bo]), await createRoster(api, bot)]
  const inGroup = async () => (await ada.in(group.conversationId).view()).members
  const ghost = { inboxId: 'ab'.repeat(32) }
  await roster.append(added(ada), added(bo))
  await roster.attach(group)
  await bo.in(group.conversationId).leave()
  await expect.poll(inGroup).toEqual(sorted(bot, ada))

  await roster.append(promoted(partner), added(ghost))
  const copy = await learnedBy(api, partner)
  await expect.poll(inGroup).toContain(partner.inboxId)
  await api.perform('setRole', { groupId: group.id, member: partner.inboxId, role: 'SUPER_ADMIN' })
  const theirGroup = await api.joined(partner, group.conversationId)
  const differences = () => copy.differences(theirGroup)
  expect(await differences()).toEqual({ [bo.inboxId]: 'MAY_HAVE_LEFT', [ghost.inboxId]: 'MAY_HAVE_LEFT' })
  await copy.attach(theirGroup)
  // It has gone on to try the one who did not leave.
  await expect.poll(differences).toEqual({ [bo.inboxId]: 'LEFT', [ghost.inboxId]: 'UNREACHABLE' })
  expect(await inGroup()).toEqual(sorted(bot, partner, ada))

  await bo.sendDm(partner.inboxId, '/rejoin')
  await expect.poll(inGroup).toEqual(sorted(bot, partner, ada, bo))

  // Ada stands in for a bot whose answer was overtaken by Bo's return.
  const ofGroup = (text: string) => sql(reeve, `${text} WHERE "groupId" = $1`, [theirGroup.id])
  await expect.poll(differences).not.toHaveProperty(bo.inboxId)
  await ofGroup(`UPDATE "RosterAttachment" SET "awaitedBots" = '{${ada.inboxId}}'`)
  const { chatId } = await copy.view()
  const answer = { chatId, conversationId: group.conversationId, leavers: [bo.inboxId, ghost.inboxId] }
  const body = Buffer.from(JSON.stringify(answer))
  await ada.in(await ada.createDm(partner.inboxId)).sendRaw({ authority: 'reeve', type: 'roster-leavers', body })
  await expect.poll(differences).toEqual({ [ghost.inboxId]: 'LEFT' })
  expect(await ofGroup('SELECT "inboxId" FROM "RosterHold"')).not.toContainEqual({ inboxId: bo.inboxId })
})
