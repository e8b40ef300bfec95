import pg from 'pg'
import { expect } from 'vitest'
import type { Api, Bot } from '../api.fixture.ts'
import { requireApproval } from '../fleet/fleet.fixture.ts'
import { sql, test } from '../stack.fixture.ts'
import { answerTo, ask, expectDeleted, expectTold, linkCodeOf, namedGroup } from './cases.fixture.ts'

const actionsOf = async (api: Api, bot: Bot) => (await api.audit(bot)).map(({ action }) => action)

test('an admin moderates their own group from their app, as far as its policies allow', async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const garden = await namedGroup(api, bot, 'Garden', [ada, bo, cy])
  const shed = await namedGroup(api, bot, 'Shed', [ada, bo])
  await api.perform('setRole', { groupId: garden.id, member: ada.inboxId, role: 'ADMIN' })
  const [adas, bos, cys] = [ada, bo, cy].map((each) => each.in(garden.conversationId))
  const says = (text: string) => answerTo(ada, bot, () => adas.send(text))
  const letRemove = (option: string) =>
    api.perform('setPolicies', { groupId: garden.id, policies: [{ action: 'REMOVE_MEMBER', option }] })

  const [first, second] = [await bos.send('one'), await bos.send('two')]
  expect(await answerTo(cy, bot, () => cys.reply(first, '/ban'))).toContain('Only admins')
  expect(await answerTo(ada, bot, () => adas.reply(first, '/delete'))).toContain('deleting that message')
  await expectDeleted(cy, garden, first)
  expect(await says(`/delete ${bo.inboxId}`)).toContain('recent messages')
  await expectDeleted(cy, garden, second)

  expect(await says(`/mute ${bo.address} 10m`)).toContain('now muted in “Garden” until')
  await expectDeleted(cy, garden, await bos.send('three'))
  expect(await ask(ada, bot, `/unmute ${bo.inboxId}`)).toContain('no longer muted')
  expect(await says(`/ban ${bot.inboxId}`)).toContain('super admin')
  expect(await ask(ada, bot, `/ban ${bo.inboxId} in "Shed"`)).toContain('Only admins')

  await letRemove('SUPER_ADMIN')
  expect(await says(`/ban ${bo.inboxId}`)).toContain('policies do not let admins remove')
  await letRemove('ADMIN')
  expect(await answerTo(ada, bot, () => adas.reply(second, '/ban spam'))).toContain('now banned in “Garden”')

  await expect.poll(async () => (await cys.view()).members).not.toContain(bo.inboxId)
  expect((await bo.in(shed.conversationId).view()).active).toBe(true)
  expect(await says('/help')).toContain('/report')
  expect(await ada.dmTextsFrom(bot.inboxId)).toHaveLength(9)
})

test('a command counts by the role that its sender had then, though the same page promotes them', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, cy])
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'SUPER_ADMIN' })
  const [adas, bos] = [ada, bo].map((each) => each.in(group.conversationId))

  // While the group is locked its lane can store nothing, so it reads what follows in one page.
  const holder = new pg.Client(reeve.databaseUrl)
  await holder.connect()
  try {
    await holder.query('BEGIN')
    await holder.query('SELECT FROM "Group" WHERE id = $1 FOR NO KEY UPDATE', [group.id])
    await adas.send('wait for it')
    const blocked = 'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))'
    await expect.poll(async () => (await holder.query(blocked)).rowCount).toBeGreaterThan(0)
    await bos.send(`/ban ${cy.inboxId}`)
    await adas.addAdmin(bo.inboxId)
    await bos.send(`/mute ${cy.inboxId}`)
    await adas.removeAdmin(bo.inboxId)
  } finally {
    await holder.end()
  }

  await expectTold(bo, bot, 'now muted')
  expect(await bo.dmTextsFrom(bot.inboxId)).toEqual(['Only admins may use /ban.', expect.stringContaining('now muted')])
})

test('a removed admin who is still on the admin list is refused and flagged, also once added again', async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, cy], 'ALL_MEMBERS')
  for (const { inboxId } of [ada, bo])
    await api.perform('setRole', { groupId: group.id, member: inboxId, role: 'ADMIN' })
  await ask(bo, bot, '/help')

  await ada.in(group.conversationId).removeMembers([bo.inboxId])
  expect(await ask(bo, bot, `/ban ${cy.inboxId}`)).toContain('old role there does not count')
  await cy.in(group.conversationId).addMembers([bo.inboxId])
  const bos = bo.in(group.conversationId)
  expect((await bos.view()).admins).toContain(bo.inboxId)
  expect(await answerTo(bo, bot, () => bos.send(`/ban ${cy.inboxId}`))).toContain('old role there does not count')

  const actions = await actionsOf(api, bot)
  expect(actions.filter((action) => action === 'stale_role.used')).toHaveLength(2)
  expect(actions).not.toContain('member.banned')
  expect(await api.read('group', group.id, 'warnings { kind }')).toMatchObject({
    warnings: expect.arrayContaining([{ kind: 'ROLE_LEFT_BEHIND' }]),
  })
})

test('/policy changes what the update-permissions policy lets its sender change, and approvals hold', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'ADMIN' })
  const adas = ada.in(group.conversationId)
  expect(await answerTo(ada, bot, () => adas.send('/policy'))).toContain('add-members: admins')
  expect(await ask(ada, bot, '/policy add-members everyone')).toContain('do not let admins change them')

  await api.perform('setPolicies', { groupId: group.id, policies: [{ action: 'UPDATE_PERMISSIONS', option: 'ADMIN' }] })
  await requireApproval(reeve.url, api, bot)
  expect(await ask(ada, bot, '/policy add-admins everyone')).toContain('never lets plain members')
  expect(await ask(ada, bot, '/policy min-version admins')).toContain("waits for an operator's approval")
  expect(await ask(ada, bot, '/policy add-members everyone')).toContain('everyone may add members')

  await expect.poll(async () => (await adas.view()).policies.addMember).toBe('ALLOW')
  expect(await ask(ada, bot, '/policy')).toContain('min-version: super admins')
})

test("only a linked inbox reaches beyond a group, and only with its operator's present role", async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const { communityId } = bot
  const [ada, bo] = await Promise.all([member(), member()])
  const garden = await namedGroup(api, bot, 'Garden', [ada, bo])
  const shed = await namedGroup(api, bot, 'Shed', [bo])
  const adas = ada.in(garden.conversationId)
  await expect(api.mutate('createLinkCode', { communityId }, 'code')).rejects.toMatchObject({ code: 'FORBIDDEN' })

  const leaked = await linkCodeOf(reeve.url, api, bot, 'VIEWER')
  expect(await answerTo(ada, bot, () => adas.send(leaked))).toContain('void')
  expect(await ask(bo, bot, leaked)).toContain('wrong, used or too old')
  const code = await linkCodeOf(reeve.url, api, bot, 'MODERATOR')
  expect(await ask(ada, bot, code)).toContain('now linked to Noor')
  expect(await ask(bo, bot, code)).toContain('wrong, used or too old')

  expect(await answerTo(ada, bot, () => adas.send(`/mute ${bo.inboxId} here`))).toContain('muted in “Garden”')
  expect(await answerTo(ada, bot, () => adas.send(`/ban ${bo.inboxId}`))).toContain('banned across the community')
  await expect.poll(async () => (await bo.in(shed.conversationId).view()).active).toBe(false)
  expect(await api.audit(bot)).toContainEqual(
    expect.objectContaining({ action: 'member.banned', actor: { kind: 'OPERATOR', name: 'Noor' } }),
  )
  expect(await ask(ada, bot, '/policy add-members everyone')).toContain('Only admins')

  const operators = await api.all<{ id: string; role: string }>('community', communityId, 'operators', 'id role')
  await api.mutate('removeOperator', {
    communityId,
    operatorId: operators.find(({ role }) => role === 'MODERATOR')?.id,
  })
  expect(await ask(ada, bot, `/unban ${bo.inboxId}`)).toContain('Only admins')

  const linked = () => api.all<{ id: string }>('community', communityId, 'linkedInboxes', 'id inboxId')
  expect(await linked()).toMatchObject([{ inboxId: ada.inboxId }])
  await api.mutate('unlinkInbox', { linkedInboxId: (await linked())[0].id })
  expect(await linked()).toEqual([])
})

test("a stranger's group gives no way to make the bot write to others", async ({ reeve, api, member }) => {
  const bot = await api.createBot({ invitations: 'ANYONE' })
  const [ada, bo] = await Promise.all([member(), member()])
  const { conversationId } = await api.joined(bot, await ada.createGroup([bot.inboxId]))
  await ada.in(conversationId).addSuperAdmin(bot.inboxId)

  await ada.in(conversationId).send(`/mute ${bo.inboxId} visit my shop`)

  await expectTold(ada, bot, 'now muted in')
  const letters = await sql(reeve, 'SELECT "peerInboxId", purpose FROM "Letter" WHERE "botId" = $1', [bot.id])
  expect(letters).toEqual([{ peerInboxId: ada.inboxId, purpose: 'ANSWER' }])
})
