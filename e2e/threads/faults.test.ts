import { expect, test } from 'vitest'
import { sql, startFaultyStack } from '../stack.fixture.ts'
import { expectNothingToAnswer, threadOf } from './threads.fixture.ts'

test('a thread outlasts forks, outages and restarts, and so does a block', async () => {
  const { api, member, network, reeve } = await startFaultyStack()
  const bot = await api.createBot()
  const ada = await member()
  const thread = threadOf(api, bot, ada)
  const groupOf = async (text: string) =>
    (await ada.dmMessages(bot.inboxId)).find((each) => each.text === text)?.conversationId

  // The bot never sees the commit that adds Ada's laptop, so it cannot read what she writes next.
  await ada.sendDm(bot.inboxId, 'hello')
  await expect.poll(() => thread.texts()).toEqual(['hello'])
  const forked = await groupOf('hello')
  network.messages.withhold(({ conversationId, isCommit }) => conversationId === forked && isCommit)
  await ada.addDevice()
  await expect
    .poll(
      async () => {
        await ada.in(forked ?? '').send('lost')
        return (await ada.in(forked ?? '').view()).installations
      },
      { interval: 1000 },
    )
    .toHaveLength(3)

  await expect.poll(() => ada.dmTextsFrom(bot.inboxId)).toEqual([expect.stringContaining('could not read')])
  await thread.reply('can you read this?')
  await ada.sendDm(bot.inboxId, 'yes')
  await expect.poll(async () => (await thread.texts()).slice(-2)).toEqual(['can you read this?', 'yes'])
  expect(await groupOf('yes')).toBe(await groupOf('can you read this?'))
  expect(await groupOf('yes')).not.toBe(forked)
  expect(await thread.all()).toHaveLength(1)

  // Replies wait behind an outage while Ada opens yet another group, and follow her there in order.
  const outage = network.fail('QueryGroupMessages', { times: Number.POSITIVE_INFINITY })
  await thread.request('first')
  const second = await thread.request('second')
  await outage
  await reeve.kill()
  const tablet = await ada.addDevice()
  const newest = await tablet.createDm(bot.inboxId)
  await tablet.in(newest, { sync: false }).send('from the tablet')
  network.heal()
  await reeve.start()
  expect(await api.ended(second)).toMatchObject({ status: 'SUCCEEDED' })
  expect(await tablet.dmTextsFrom(bot.inboxId)).toEqual(['first', 'second'])
  expect([await groupOf('first'), await groupOf('second')]).toEqual([newest, newest])

  // A new device and a new group are still the same person, also to a Reeve that has restarted.
  const { id: threadId } = await thread.get()
  await api.mutate('blockThread', { threadId })
  const before = await thread.texts()
  await reeve.stop()
  await sql(reeve, `UPDATE "Letter" SET "dispatchedAt" = now() - interval '25 hours'`)
  const watch = await ada.addDevice()
  const another = await watch.createDm(bot.inboxId)
  expect(another).not.toBe(newest)
  await watch.in(another, { sync: false }).send('/help')
  await reeve.start()
  await expect.poll(async () => (await thread.get()).droppedMessages).toBe(1)
  await expectNothingToAnswer(reeve)
  expect(await thread.all()).toMatchObject([{ blockedAt: expect.any(String), unread: 0 }])
  expect(await thread.texts()).toEqual(before)

  // After a day, only what operators wrote is still on record as an operation.
  await expect
    .poll(() => sql(reeve, `SELECT DISTINCT "actorKind" FROM "Operation"`))
    .toEqual([{ actorKind: 'API_KEY' }])

  await api.mutate('unblockThread', { threadId })
  await watch.sendDm(bot.inboxId, 'sorry')
  await expect.poll(() => thread.texts()).toEqual([...before, 'sorry'])
})
