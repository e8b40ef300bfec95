import { expect } from 'vitest'
import { sql, test } from '../stack.fixture.ts'
import { hookUp, verified } from './receiver.fixture.ts'

const ONLY_TESTS = { events: ['webhook.tested'] }

test('a backend hears, signed, of its own community and of the events that it chose', async ({ api, bot, member }) => {
  const { communityId } = bot
  const ada = await member()
  const all = await hookUp(api, communityId)
  const bans = await hookUp(api, communityId, { events: ['member.banned'] })
  const elsewhere = await hookUp(api, (await api.mutate<{ id: string }>('createCommunity', { name: 'Other' })).id)

  const created = await api.perform('createGroup', { botId: bot.id, name: 'Plots' })
  const { id: groupId, conversationId } = created.group
  const added = await api.perform('addMembers', { groupId, members: [ada.address] })
  const failed = await api.attempt('addMembers', { groupId, members: ['ab'.repeat(32)] })
  const banned = await api.perform('banMember', { communityId, member: ada.inboxId, reason: 'Spam' })

  const ended = (type: string) => all.named(type).map(({ data }) => data.operationId)
  await expect.poll(() => ended('operation.succeeded').sort()).toEqual([created.id, added.id, banned.id])
  await expect
    .poll(() => all.named('operation.failed'))
    .toMatchObject([
      {
        data: {
          operationId: failed.id,
          kind: 'ADD_MEMBERS',
          status: 'FAILED',
          error: failed.error,
          results: failed.results,
        },
      },
    ])
  const aboutAda = { communityId, member: ada.inboxId, addresses: [ada.address.toLowerCase()] }
  expect(all.named('member.added')).toMatchObject([
    { data: { ...aboutAda, groupId, conversationId, actor: { kind: 'API_KEY', name: 'Bootstrap key' } } },
  ])
  await expect.poll(bans.events).toMatchObject([{ type: 'member.banned', data: aboutAda }])
  expect(await elsewhere.deliveries()).toEqual([])
  expect(() => verified(bans.secret, all.receiver.requests[0])).toThrow('No matching signature')
})

test('message text goes only where it was asked for, and ends with the message', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const { communityId } = bot
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  await api.mutate('createRule', {
    communityId,
    name: 'Gold',
    trigger: { keywords: { words: ['gold'] } },
    actions: ['FLAG'],
  })
  const plain = await hookUp(api, communityId)
  const asked = await hookUp(api, communityId, { events: ['case.opened'], includeText: true })

  await ada.in(group.conversationId).send('cheap gold from Zanzibar')

  await expect.poll(asked.events).toMatchObject([{ data: { member: ada.inboxId, text: 'cheap gold from Zanzibar' } }])
  await expect.poll(() => plain.named('case.opened')).toHaveLength(1)
  const delivery = await asked.tried(1)
  const stored = await sql(reeve, 'SELECT * FROM "WebhookDelivery"')
  expect(JSON.stringify([plain.receiver.requests, delivery, stored])).not.toContain('Zanzibar')

  await sql(reeve, 'UPDATE "Message" SET "keepUntil" = now() WHERE "groupId" = $1', [group.id])
  await api.mutate('redeliverWebhookEvent', { webhookDeliveryId: delivery.id })
  await expect.poll(() => asked.events()[1]?.data).toMatchObject({ member: ada.inboxId, text: null })
})

test('a receiver that was down gets the event about five seconds later', async ({ api, bot }) => {
  const hook = await hookUp(api, bot.communityId, ONLY_TESTS, { up: false })
  await api.mutate('testWebhook', { webhookId: hook.id })

  const { id, attempts } = await hook.tried(1)
  await hook.receiver.up()

  expect(attempts[0]).toMatchObject({ httpStatus: null, error: 'The connection was refused.' })
  await expect.poll(hook.deliveries).toMatchObject([{ id, status: 'DELIVERED', nextAttemptAt: null }])
  expect(hook.receiver.requests.map(({ headers }) => headers['webhook-id'])).toEqual([id])
  const [first, second] = (await hook.tried(2)).attempts.map(({ at }) => Date.parse(at))
  expect(second - first).toBeGreaterThanOrEqual(5000)
})

test('Reeve gives up in the end, an operator can send again, and 410 turns a webhook off', async ({
  reeve,
  api,
  bot,
}) => {
  const hook = await hookUp(api, bot.communityId, ONLY_TESTS)
  const webhookId = hook.id
  hook.receiver.status = 500
  await api.mutate('testWebhook', { webhookId })
  const { id } = await hook.tried(1)

  await sql(reeve, 'UPDATE "WebhookDelivery" SET failures = 11, "dueAt" = now() WHERE id = $1', [id])
  await expect.poll(hook.deliveries).toMatchObject([{ status: 'FAILED', nextAttemptAt: null }])
  hook.receiver.status = 204
  await api.mutate('redeliverFailedWebhookEvents', { webhookId })
  await expect.poll(hook.deliveries).toMatchObject([{ id, status: 'DELIVERED' }])

  hook.receiver.status = 410
  await api.mutate('testWebhook', { webhookId })
  expect(await hook.tried(1)).toMatchObject({ status: 'FAILED' })
  expect(await api.read('webhook', webhookId, 'enabled disabledBecause')).toEqual({
    enabled: false,
    disabledBecause: 'The receiver answered 410 Gone.',
  })
  await expect(api.mutate('testWebhook', { webhookId })).rejects.toThrow('turned off')
})

test('after a rotation both secrets verify, unless the old one was to end at once', async ({ reeve, api, bot }) => {
  const hook = await hookUp(api, bot.communityId, ONLY_TESTS)
  async function rotateAndSend(settings: object) {
    const { secret } = await api.mutate<{ secret: string }>(
      'rotateWebhookSecret',
      { webhookId: hook.id, ...settings },
      'secret',
    )
    await api.mutate('testWebhook', { webhookId: hook.id })
    await hook.tried(1)
    return secret
  }

  const second = await rotateAndSend({})
  const third = await rotateAndSend({ overlapSeconds: 0 })

  const [during, after] = hook.receiver.requests
  expect(verified(hook.secret, during)).toEqual(verified(second, during))
  expect(verified(third, after).type).toBe('webhook.tested')
  expect(() => verified(second, after)).toThrow('No matching signature')
  const [{ secret }] = await sql<{ secret: Buffer }>(reeve, 'SELECT secret FROM "Webhook" WHERE id = $1', [hook.id])
  expect(secret.includes(Buffer.from(third.slice(6), 'base64'))).toBe(false)
})

test('a receiver that never answers holds up no other', async ({ api, bot }) => {
  const [silent, prompt] = [
    await hookUp(api, bot.communityId, ONLY_TESTS),
    await hookUp(api, bot.communityId, ONLY_TESTS),
  ]
  silent.receiver.status = 0

  await api.mutate('testWebhook', { webhookId: silent.id })
  await expect.poll(silent.events).toHaveLength(1)
  await api.mutate('testWebhook', { webhookId: prompt.id })

  await expect.poll(prompt.events).toHaveLength(2)
  expect((await silent.deliveries()).flatMap(({ attempts }) => attempts)).toEqual([])
})

test('a faulty webhook is refused with its cause', async ({ api, bot }) => {
  const { receiver } = await hookUp(api, bot.communityId, ONLY_TESTS)
  const faults: [object, string][] = [
    [{ url: 'not an address' }, 'url: must be an http:// or https:// address'],
    [{ url: receiver.url.replace('http', 'ftp') }, 'url: must be an http:// or https:// address'],
    [{ url: receiver.url.replace('//', '//ada:secret@') }, 'must not hold a user name'],
    [{ url: `${receiver.url}/${'x'.repeat(2048)}` }, 'over the limit of 2048 bytes'],
    [{ events: ['member.baned'] }, '"member.baned" is no event'],
  ]
  for (const [fault, message] of faults) {
    const creating = api.mutate('createWebhook', { communityId: bot.communityId, url: receiver.url, ...fault })
    await expect(creating).rejects.toMatchObject({ code: 'BAD_INPUT', message: expect.stringContaining(message) })
  }
})
