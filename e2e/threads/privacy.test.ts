import { gzipSync } from 'node:zlib'
import { expect } from 'vitest'
import type { Api } from '../api.fixture.ts'
import { sql, test } from '../stack.fixture.ts'
import { threadOf } from './threads.fixture.ts'

interface Message {
  messageId: string
  text: string | null
  deletedBy: string | null
}

async function messagesOf(api: Api, group: { id: string }): Promise<Record<string, Message>> {
  const messages = await api.all<Message>('group', group.id, 'messages', 'messageId text deletedBy')
  return Object.fromEntries(messages.map((message) => [message.messageId, message]))
}

/** Text is sealed, so what is left of a message is found by its id. */
async function tablesThatName(reeve: { databaseUrl: string }, messageId: string): Promise<string[]> {
  const tables = await sql<{ name: string }>(
    reeve,
    `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'`,
  )
  const searches = tables.map(
    ({ name }) => `SELECT '${name}' AS name FROM "${name}" t WHERE t::text LIKE '%' || $1 || '%'`,
  )
  return (await sql<{ name: string }>(reeve, searches.join(' UNION '), [messageId])).map(({ name }) => name)
}

test('a shorter retention erases what is stored, and members are told', async ({ api, bot, member, reeve }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const chat = ada.in(group.conversationId)
  const thread = threadOf(api, bot, ada)
  const keep = (days: number) => api.mutate('setRetention', { communityId: bot.communityId, days }, 'retentionDays')
  const [old, recent] = [await chat.send('old'), await chat.send('recent')]
  await ada.sendDm(bot.inboxId, 'private')
  await expect.poll(() => api.texts(group)).toContain('recent')
  await expect.poll(() => thread.texts()).toEqual(['private'])
  await sql(reeve, `UPDATE "Message" SET "sentAt" = "sentAt" - interval '3 days' WHERE "messageId" = $1`, [old])

  await expect(keep(-1)).rejects.toMatchObject({ code: 'BAD_INPUT' })
  expect(await keep(2)).toEqual({ retentionDays: 2 })
  expect(await messagesOf(api, group)).toMatchObject({ [old]: { text: null }, [recent]: { text: 'recent' } })
  await expect.poll(async () => (await chat.texts()).at(-1)).toMatch(/has changed.*kept for 2 days/)

  await keep(0)
  await expect.poll(async () => (await chat.texts()).at(-1)).toMatch(/has changed.*is not kept/)
  const unkept = await chat.send('never stored')
  await expect.poll(() => messagesOf(api, group)).toMatchObject({ [recent]: { text: null }, [unkept]: { text: null } })
  expect(await thread.texts()).toEqual([null])
  expect((await chat.texts()).filter((text) => text.includes('I can read'))).toHaveLength(3)
  expect((await api.audit(bot)).filter(({ action }) => action === 'retention.changed')).toHaveLength(2)
})

test('newcomers learn that a bot reads, but not each with a message of their own', async ({
  api,
  bot,
  member,
  reeve,
}) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada])
  await sql(reeve, `UPDATE "Lane" SET "announcedAt" = now() - interval '7 hours' WHERE "groupId" = $1`, [group.id])

  await api.perform('addMembers', { groupId: group.id, members: [bo.inboxId] })
  await expect
    .poll(() => bo.in(group.conversationId).texts())
    .toEqual([expect.stringMatching(/joined lately.*I can read/)])
  await api.perform('addMembers', { groupId: group.id, members: [cy.inboxId] })
  await api.perform('sendMessage', { groupId: group.id, text: 'welcome' })
  expect(await cy.in(group.conversationId).texts()).toEqual(['welcome'])

  // Once a newcomer writes, the wait is minutes and no longer hours.
  await sql(reeve, `UPDATE "Lane" SET "announcedAt" = "announcedAt" - interval '5 minutes' WHERE "groupId" = $1`, [
    group.id,
  ])
  await cy.in(group.conversationId).send('hello')
  await expect.poll(async () => (await cy.in(group.conversationId).texts()).at(-1)).toMatch(/joined lately/)
})

test('a disappearing message goes from every table, though the setting is off by then', async ({
  api,
  bot,
  member,
  reeve,
}) => {
  const [ada, admin, witness] = await Promise.all([member(), member(), api.createBot()])
  const group = await api.createGroup(bot, [ada, admin, witness])
  await api.perform('setRole', { groupId: group.id, member: admin.inboxId, role: 'ADMIN' })
  await api.mutate('addWitness', { groupId: group.id, witness: witness.inboxId })
  const trigger = { keywords: { words: ['fleeting'] } }
  await api.mutate('createRule', { communityId: bot.communityId, name: 'Words', trigger, actions: ['FLAG'] })
  const keptForRepair = async () => {
    const query =
      'SELECT "messageId" FROM "Ciphertext" JOIN "Message" m ON m.id = "messageRowId" WHERE "senderInboxId" = $1 AND "groupId" = $2 ORDER BY m.id'
    return (await sql<{ messageId: string }>(reeve, query, [ada.inboxId, group.id])).map(({ messageId }) => messageId)
  }

  await admin.in(group.conversationId).setDisappearing(3_600_000)
  const fleeting = await ada.in(group.conversationId).send('fleeting')
  await admin.in(group.conversationId).setDisappearing(0)
  const lasting = await ada.in(group.conversationId).send('lasting')
  await expect.poll(keptForRepair).toEqual([fleeting, lasting])
  expect(await api.all('community', bot.communityId, 'cases', 'id')).toHaveLength(1)

  await sql(reeve, `UPDATE "Message" SET "disappearsAt" = "disappearsAt" - interval '1 hour' WHERE "groupId" = $1`, [
    group.id,
  ])
  await expect.poll(() => tablesThatName(reeve, fleeting), { interval: 500 }).toEqual([])
  expect(await keptForRepair()).toEqual([lasting])
  expect((await api.texts(group)).slice(1)).toEqual(['lasting'])
})

test('a direct message that disappears unread no longer counts as unread', async ({ api, bot, member, reeve }) => {
  const ada = await member()
  const thread = threadOf(api, bot, ada)
  async function write(...texts: string[]) {
    for (const text of texts) await ada.sendDm(bot.inboxId, text)
    await expect.poll(() => thread.texts()).toContain(texts.at(-1))
  }
  async function unreadOnceOldestIsGone() {
    const oldest = 'SELECT min(id) FROM "Message" WHERE "senderInboxId" = $1'
    const expire = `UPDATE "Message" SET "disappearsAt" = now() WHERE id = (${oldest}) RETURNING id`
    const [{ id }] = await sql<{ id: string }>(reeve, expire, [ada.inboxId])
    await expect.poll(() => sql(reeve, 'SELECT FROM "Message" WHERE id = $1', [id])).toEqual([])
    return (await thread.get()).unread
  }
  await write('seen')
  await api.mutate('markThread', { threadId: (await thread.get()).id })
  await write('missed', 'waiting')

  expect([await unreadOnceOldestIsGone(), await unreadOnceOldestIsGone()]).toEqual([2, 1])
})

test("deletes count as they do in members' apps, and a bomb is not unpacked", async ({ api, bot, member, reeve }) => {
  const [ada, admin, chief] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, admin, chief])
  await api.perform('setRole', { groupId: group.id, member: admin.inboxId, role: 'ADMIN' })
  await api.perform('setRole', { groupId: group.id, member: chief.inboxId, role: 'SUPER_ADMIN' })
  const chat = ada.in(group.conversationId)
  const [regretted, spam, fine] = [await chat.send('regretted'), await chat.send('spam'), await chat.send('fine')]
  const reaction = await chat.react(fine, '👍')

  await chat.deleteMessage(regretted)
  await chat.deleteMessage(reaction)
  await admin.in(group.conversationId).deleteMessage(fine)
  await chief.in(group.conversationId).deleteMessage(spam)
  const late = await chat.prepare('late')
  await chief.in(group.conversationId).deleteMessage(late)
  await expect.poll(() => tablesThatName(reeve, late)).toEqual(['PendingDeletion'])
  const packed = (text: string) => chat.sendRaw({ type: 'text', compression: 'gzip', body: gzipSync(text) })
  const [bomb, small] = [await packed('a'.repeat(1024 * 1024 + 1)), await packed('small')]

  await expect
    .poll(() => messagesOf(api, group))
    .toMatchObject({
      [regretted]: { text: null, deletedBy: ada.inboxId },
      [spam]: { text: 'spam', deletedBy: chief.inboxId },
      [late]: { deletedBy: chief.inboxId },
      [fine]: { text: 'fine', deletedBy: null },
      [reaction]: { text: '👍', deletedBy: null },
      [small]: { text: 'small' },
    })
  expect(await messagesOf(api, group)).not.toHaveProperty(bomb)
  const shown = (await admin.in(group.conversationId).messages()).filter(({ deleted }) => deleted)
  expect(shown).toMatchObject([
    { id: regretted, deleted: 'by-sender' },
    { id: spam, deleted: 'by-admin' },
    { id: late, deleted: 'by-admin' },
  ])
})
