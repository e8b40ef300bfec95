import { expect } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { sql, test } from '../stack.fixture.ts'
import { expectNothingToAnswer, threadOf } from './threads.fixture.ts'

test('a DM that the bot and two devices each created is one thread, and converges', async ({
  api,
  bot,
  member,
  reeve,
}) => {
  const phone = await member()
  const laptop = await phone.addDevice()
  const thread = threadOf(api, bot, phone)

  // Neither device has looked for welcomes, so each creates a group although one exists.
  await api.perform('startThread', { botId: bot.id, member: phone.address, text: 'from the bot' })
  const [phones, laptops] = await Promise.all([phone.createDm(bot.inboxId), laptop.createDm(bot.inboxId)])
  await phone.in(phones, { sync: false }).send('from the phone')
  await laptop.in(laptops, { sync: false }).send('from the laptop')

  const opening = ['from the bot', 'from the phone', 'from the laptop']
  await expect.poll(() => thread.texts()).toEqual(opening)
  expect(await thread.all()).toMatchObject([{ dmId: thread.dmId, peerInboxId: phone.inboxId, unread: 2 }])
  for (const device of [phone, laptop]) {
    const seen = (await device.dmMessages(bot.inboxId)).filter(({ text }) => text)
    expect(seen.map(({ text }) => text)).toEqual(opening)
    expect(new Set(seen.map(({ conversationId }) => conversationId)).size).toBe(3)
    expect(await device.conversationIds()).toHaveLength(1)
  }

  await thread.reply('one')
  await phone.sendDm(bot.inboxId, 'two')
  await laptop.sendDm(bot.inboxId, 'three')
  await expect.poll(() => thread.texts()).toEqual([...opening, 'one', 'two', 'three'])
  const lately = (await phone.dmMessages(bot.inboxId)).filter(({ text }) => text).slice(-3)
  expect(lately.map(({ conversationId }) => conversationId)).toEqual([laptops, laptops, laptops])

  // A command is heard in whichever group it comes, and answered once.
  const before = (await phone.dmTextsFrom(bot.inboxId)).length
  await laptop.in(laptops).send('/help')
  await phone.in(phones).send('/help')
  await expect.poll(async () => (await thread.texts(phone)).filter((text) => text === '/help')).toHaveLength(2)
  await expectNothingToAnswer(reeve)
  expect(await laptop.dmTextsFrom(bot.inboxId)).toHaveLength(before + 2)
  await thread.reply('last')
  expect(await laptop.dmId(bot.inboxId)).toBe(await phone.dmId(bot.inboxId))
})

test('messages that are asked for at once create one group, and a repeat is sent once', async ({
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const thread = threadOf(api, bot, ada)
  const texts = ['a', 'b', 'c', 'd']
  const once = { botId: bot.id, dmId: thread.dmId.toUpperCase(), text: "e \0 <b>'; --", idempotencyKey: 'once' }

  await Promise.all(texts.map(thread.reply))
  expect((await api.perform('replyToThread', once)).id).toBe((await api.perform('replyToThread', once)).id)

  const seen = (await ada.dmMessages(bot.inboxId)).filter(({ text }) => text)
  expect(seen.map(({ text }) => text).sort()).toEqual([...texts, once.text])
  expect(new Set(seen.map(({ conversationId }) => conversationId)).size).toBe(1)
  const paged = await api.all<{ text: string }>('thread', (await thread.get()).id, 'messages', 'text')
  expect(paged.map(({ text }) => text).reverse()).toEqual(seen.map(({ text }) => text))
})

test('bots can write to each other, and never keep each other talking', async ({ api, bot, member, reeve }) => {
  const fellow = await api.createBot({ communityId: bot.communityId })
  for (const other of [fellow, await api.createBot()]) {
    const [ours, theirs] = [threadOf(api, bot, other), threadOf(api, other, bot)]
    await Promise.all([ours.reply('/help'), theirs.reply('/help')])
    await expect.poll(() => theirs.texts()).toHaveLength(2)
    await theirs.reply('still here')
    await expectNothingToAnswer(reeve)
    for (const side of [ours, theirs]) await expect.poll(() => side.texts()).toEqual(['/help', '/help', 'still here'])
    expect([(await ours.get()).unread, (await theirs.get()).unread]).toEqual([2, 1])
  }

  // Another deployment's bot marks its answers, and anyone else's runs into the quota.
  const parrot = await member()
  const thread = threadOf(api, bot, parrot)
  const dm = parrot.in(await parrot.createDm(bot.inboxId))
  await dm.sendRaw({
    type: 'text',
    body: Buffer.from('/help'),
    parameters: { encoding: 'UTF-8', 'reeve.automatic': '1' },
  })
  await expect.poll(() => thread.texts()).toHaveLength(1)
  await expectNothingToAnswer(reeve)
  expect(await parrot.dmTextsFrom(bot.inboxId)).toEqual([])

  await dm.sendMany(Array(33).fill('/help'))
  await expect.poll(() => thread.texts(parrot)).toHaveLength(34)
  await expectNothingToAnswer(reeve)
  await thread.reply('an operator has no quota')
  expect(await parrot.dmTextsFrom(bot.inboxId)).toHaveLength(31)

  await sql(reeve, 'UPDATE "Thread" SET heard = 499 WHERE "dmId" = $1', [thread.dmId])
  await dm.sendMany(['the last of the hour', 'one too many'])
  await expect.poll(async () => (await thread.get()).droppedMessages).toBe(1)
  expect((await thread.texts()).at(-1)).toBe('the last of the hour')
})

test('the inbox is for moderators, refuses what cannot be sent, and is audited', async ({
  api,
  bot,
  member,
  reeve,
}) => {
  const [ada, stranger] = [await member(), await api.createBot()]
  const as = async (role: string, { communityId } = bot) =>
    apiOf(
      reeve.url,
      (await api.mutate<{ secret: string }>('createApiKey', { communityId, name: role, role }, 'secret')).secret,
    )
  const [viewer, moderator, outsider] = [await as('VIEWER'), await as('MODERATOR'), await as('OWNER', stranger)]
  await ada.sendDm(bot.inboxId, 'a secret')
  const thread = threadOf(moderator, bot, ada)
  await expect.poll(() => thread.texts()).toEqual(['a secret'])
  const threadId = (await thread.get()).id
  const refusal = (code: string) => expect.objectContaining({ code })

  await expect(threadOf(viewer, bot, ada).all()).rejects.toEqual(refusal('FORBIDDEN'))
  await expect(threadOf(viewer, bot, ada).request('hi')).rejects.toEqual(refusal('FORBIDDEN'))
  await expect(viewer.mutate('blockThread', { threadId })).rejects.toEqual(refusal('FORBIDDEN'))
  expect(await outsider.read('thread', threadId, 'id')).toBeNull()
  await expect(thread.request('')).rejects.toEqual(refusal('BAD_INPUT'))
  for (const dmId of [
    'dm:\0',
    threadOf(api, stranger, ada).dmId,
    threadOf(api, bot, { inboxId: 'a'.repeat(64) }).dmId,
  ]) {
    await expect(api.request('replyToThread', { botId: bot.id, dmId, text: 'hi' })).rejects.toEqual(
      refusal('NOT_FOUND'),
    )
  }

  await thread.reply('another secret')
  expect(await moderator.mutate('markThread', { threadId }, 'unread')).toEqual({ unread: 0 })
  await moderator.mutate('blockThread', { threadId })
  await expect(thread.request('hi')).rejects.toEqual(refusal('POLICY_DENIED'))
  await moderator.mutate('unblockThread', { threadId })

  const entries = (await api.audit(bot)).filter(({ action }) => action.startsWith('thread.'))
  expect(entries.map(({ action }) => action)).toEqual([
    'thread.browsed',
    'thread.replied',
    'thread.blocked',
    'thread.unblocked',
  ])
  expect(JSON.stringify(entries)).not.toContain('secret')
})
