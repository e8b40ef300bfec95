import { expect, test } from 'vitest'
import { expectAgreement, expectConversation, startFaultyStack } from '../stack.fixture.ts'

test('messages that the stream omits are found by polling, and each is moderated once', {
  timeout: 400_000,
}, async () => {
  const { api, member, network } = await startFaultyStack()
  const [ada, bot] = await Promise.all([member(), api.createBot()])
  const groups = await Promise.all(Array.from({ length: 20 }, () => api.createGroup(bot, [ada])))
  const numbered = (group: number) => Array.from({ length: 100 }, (_, n) => `${group}.${n}`)
  const rule = await api.mutate<{ id: string }>('createRule', {
    ...{ communityId: bot.communityId, name: 'Numbers', mode: 'OBSERVE', actions: ['FLAG'] },
    trigger: { regex: { patterns: ['^\\d+\\.\\d+$'] } },
  })

  network.streams.omit(0.2, 1)
  for (const [index, group] of groups.entries())
    await ada.in(group.conversationId).sendMany(numbered(index).slice(0, -1))
  // A later hint would cover for a lost one. For each group's last message, none comes.
  network.streams.omit(1, 1)
  for (const [index, group] of groups.entries()) await ada.in(group.conversationId).send(`${index}.99`)

  for (const [index, group] of groups.entries()) {
    await expect.poll(async () => (await api.texts(group)).slice(1)).toEqual(numbered(index))
  }
  expect(await api.read('rule', rule.id, 'hits { lastDay }')).toEqual({ hits: { lastDay: 2000 } })
})

test('a stream that hangs shows as stale, loses nothing, and is reopened', async () => {
  const { reeve, api, member, network } = await startFaultyStack()
  const [ada, bot] = await Promise.all([member(), api.createBot()])
  const group = await api.createGroup(bot, [ada])
  const health = async () => (await (await fetch(`${reeve.url}/readyz`)).json()).network
  await expect.poll(() => network.streams.open()).toBe(2)
  expect(await health()).toBe('live')
  const trigger = { keywords: { words: ['stall', 'reset'] } }
  await api.mutate('createRule', { communityId: bot.communityId, name: 'Spam', trigger, actions: ['DELETE'] })

  network.streams.stall()
  await ada.in(group.conversationId).send('During the stall')
  await expect.poll(health).toBe('stale')
  expect(await api.query('{ deployment { networkHealth } }')).toEqual({ networkHealth: 'STALE' })
  expect(await api.texts(group)).toContain('During the stall')

  network.streams.reset()
  await ada.in(group.conversationId).send('After the reset')
  await expect.poll(() => api.texts(group)).toContain('After the reset')
  const deleted = async () => (await ada.in(group.conversationId).messages()).filter((each) => each.deleted)
  await expect.poll(deleted).toHaveLength(2)

  network.heal()
  await expect.poll(health).toBe('live')

  // With polling out of action, only a live stream can bring this one.
  await network.fail('GetNewestGroupMessage')
  await ada.in(group.conversationId).send('Streamed')
  await expect
    .poll(async () => (await api.texts(group)).slice(1))
    .toEqual(['During the stall', 'After the reset', 'Streamed'])
  await expect.poll(health).toBe('down')
})

test('a node without the call for newest messages is polled group by group', async () => {
  const { api, member, network } = await startFaultyStack()
  void network.fail('GetNewestGroupMessage', { code: 'unimplemented' })
  network.streams.omit(1, 1)
  const [ada, bot] = await Promise.all([member(), api.createBot()])

  await expectConversation(api, await api.createGroup(bot, [ada]), ada)

  expect(await api.query('{ deployment { networkHealth } }')).not.toEqual({ networkHealth: 'DOWN' })
})

test('a rename and a removal in one epoch both land, 50 times, on a stream out of order', {
  timeout: 400_000,
}, async () => {
  const { api, member, network } = await startFaultyStack()
  const [ada, bo, bot] = await Promise.all([member(), member(), api.createBot()])
  const group = await api.createGroup(bot, [ada], 'XMTP_DEFAULT')
  network.streams.reorder(6)

  for (let round = 0; round < 50; round++) {
    await api.perform('addMembers', { groupId: group.id, members: [bo.inboxId] })
    await bo.in(group.conversationId).view()
    await ada.in(group.conversationId).view()

    // Both commits are built on the same epoch, and each side gets there first in turn.
    const botLoses = round % 2 === 0
    const held = network.hold('SendGroupMessages', { when: botLoses ? 'before' : 'after' })
    const removal = await api.request('removeMembers', { groupId: group.id, members: [bo.inboxId] })
    await held.reached
    await ada.in(group.conversationId, { sync: false }).rename(`Round ${round}`)
    held.release()

    const { status, steps } = await api.ended(removal)
    expect([status, ...steps.map((step) => step.status)]).toEqual([
      'SUCCEEDED',
      ...(botLoses ? ['SUPERSEDED'] : []),
      'DONE',
    ])
    expect(await ada.in(group.conversationId).view()).toMatchObject({
      name: `Round ${round}`,
      members: [ada.inboxId, bot.inboxId].sort(),
    })
    await bo.in(group.conversationId).view()
  }

  await expectAgreement(api, group, [ada])
  await expectConversation(api, group, ada)
})
