import { randomBytes } from 'node:crypto'
import { asInboxId } from '@reeve/engine'
import { START } from '@reeve/network'
import { expect, test } from 'vitest'
import { engineMember } from '../engine-member.fixture.ts'
import { expectConversation, sql, startFaultyStack } from '../stack.fixture.ts'

test('a welcome that comes twice makes one group, and one that cannot be opened stops nothing', async () => {
  const { reeve, api, member, relayUrl } = await startFaultyStack()
  const [ada, host, bot] = await Promise.all([
    member(),
    engineMember(relayUrl),
    api.createBot({ invitations: 'ANYONE' }),
  ])
  const { conversation, welcomes } = await host.commit(await host.createGroup('Once'), {
    add: [asInboxId(bot.inboxId), ada.inboxId],
  })
  const garbled = welcomes.map((welcome) => ({
    ...welcome,
    data: Buffer.concat([welcome.data.subarray(0, -16), randomBytes(16)]),
  }))

  await host.network.publishWelcomes([...garbled, ...welcomes])
  const group = await api.joined(bot, conversation.id)
  await expectConversation(api, group, ada)
  expect(await api.read('bot', bot.id, 'skippedInvitations')).toEqual({ skippedInvitations: 1 })

  // The stream and the poll have both announced it. Now the query returns it again, too.
  await sql(reeve, `UPDATE "Installation" SET "welcomeCursor" = $1`, [START])
  const later = await api.joined(bot, await ada.createGroup([bot.inboxId]))

  expect((await api.groupsOf(bot)).map(({ id }) => id)).toEqual([group.id, later.id])
  expect((await api.audit(bot)).filter(({ action }) => action === 'group.joined')).toHaveLength(2)
  await expectConversation(api, group, ada)
  await expectConversation(api, later, ada)
})

test('a failed identity lookup holds a welcome back, and both groups are joined in the end', async () => {
  const { reeve, api, member, network } = await startFaultyStack()
  const [ada, bo, bot] = await Promise.all([member(), member(), api.createBot({ invitations: 'ANYONE' })])

  // The outage lasts longer than the network client's own retries.
  void network.fail('GetIdentityUpdates')
  const invited = [await ada.createGroup([bot.inboxId]), await bo.createGroup([bot.inboxId])]
  await expect.poll(() => reeve.output()).toContain('a job failed')
  expect(await api.groupsOf(bot)).toEqual([])
  network.heal()

  await expectConversation(api, await api.joined(bot, invited[0]), ada)
  await expectConversation(api, await api.joined(bot, invited[1]), bo)
  expect(await api.read('bot', bot.id, 'skippedInvitations')).toEqual({ skippedInvitations: 0 })
})

test('an add is not done until its welcome has gone out', async () => {
  const { reeve, api, member, network } = await startFaultyStack()
  const [ada, bot] = await Promise.all([member(), api.createBot()])
  const group = await api.createGroup(bot, [])

  const failing = network.fail('SendWelcomeMessages')
  const adding = await api.request('addMembers', { groupId: group.id, members: [ada.inboxId] })
  await failing
  expect((await api.operation(adding.id)).status).toBe('RUNNING')
  await reeve.stop()
  network.heal()
  await reeve.start()

  expect((await api.ended(adding)).status).toBe('SUCCEEDED')
  await expectConversation(api, group, ada)
})
