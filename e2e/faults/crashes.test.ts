import { freePort, READY, requireTool, spawnReeve, startRedis } from '@reeve/testkit'
import { Redis } from 'ioredis'
import { expect, onTestFinished, test } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { engineMember } from '../engine-member.fixture.ts'
import { expectAgreement, expectConversation, sql, startFaultyStack } from '../stack.fixture.ts'

async function startWithGroup(env = {}) {
  const stack = await startFaultyStack(env)
  const [ada, bot] = await Promise.all([stack.member(), stack.api.createBot()])
  return { ...stack, ada, bot, group: await stack.api.createGroup(bot, [ada], 'XMTP_DEFAULT') }
}

test.for([
  ['fails before the node stores it', 'before'],
  ['is stored but loses its reply', 'after'],
] as const)('a send that %s happens once across a restart, and is done only when read back', async ([, when]) => {
  const { reeve, api, network, ada, group } = await startWithGroup()
  const copies = async () => (await ada.in(group.conversationId).texts()).filter((text) => text === 'Once').length

  const failing = network.fail('SendGroupMessages', { when })
  const sending = await api.request('sendMessage', { groupId: group.id, text: 'Once' })
  await failing
  void network.fail('QueryGroupMessages')
  expect(await copies()).toBe(when === 'before' ? 0 : 1)
  expect((await api.operation(sending.id)).status).toBe('RUNNING')

  await reeve.kill()
  network.heal()
  await reeve.start()

  expect(await api.ended(sending)).toMatchObject({ status: 'SUCCEEDED', steps: [{ status: 'DONE' }] })
  expect(await copies()).toBe(1)
  expect((await api.texts(group)).filter((text) => text === 'Once')).toHaveLength(1)
})

test.for([
  ['before', ['SUPERSEDED', 'DONE']],
  ['after', ['DONE']],
] as const)('killed %s its commit reaches the node, the bot catches up with five more', async ([when, steps]) => {
  const { reeve, api, network, ada, group } = await startWithGroup()

  const held = network.hold('SendGroupMessages', { when })
  const editing = await api.request('updateGroup', { groupId: group.id, description: 'From the bot' })
  await held.reached
  await reeve.kill()
  for (let n = 1; n <= 5; n++) await ada.in(group.conversationId).rename(`Name ${n}`)
  network.heal()
  await reeve.start()

  expect(await api.ended(editing)).toMatchObject({ status: 'SUCCEEDED', steps: steps.map((status) => ({ status })) })
  const view = await ada.in(group.conversationId).view()
  expect(view).toMatchObject({
    name: 'Name 5',
    description: 'From the bot',
    epochAuthenticator: expect.stringMatching(/^\w{4}/),
  })
  await expectAgreement(api, group, [ada])
  await expectConversation(api, group, ada)
})

test('a message that waited through four commits is sealed again, so members can read it', async () => {
  const { api, network, ada, group } = await startWithGroup()

  const held = network.hold('SendGroupMessages')
  const sending = await api.request('sendMessage', { groupId: group.id, text: 'Late' })
  await held.reached
  for (let n = 1; n <= 4; n++) await ada.in(group.conversationId).rename(`Name ${n}`)
  held.release()

  expect(await api.ended(sending)).toMatchObject({
    status: 'SUCCEEDED',
    steps: [{ status: 'SUPERSEDED' }, { status: 'DONE' }],
  })
  expect((await ada.in(group.conversationId).texts()).filter((text) => text === 'Late')).toHaveLength(1)
})

test('a commit that the node refuses for good fails its operation, and the group goes on', async () => {
  const { api, network, ada, group } = await startWithGroup()

  void network.fail('SendGroupMessages', { code: 'invalid_argument', times: 1 })
  const refused = await api.attempt('updateGroup', { groupId: group.id, name: 'Refused' })

  expect(refused).toMatchObject({ status: 'FAILED', error: { code: 'NETWORK_REFUSED' } })
  await api.perform('updateGroup', { groupId: group.id, description: 'Accepted' })
  expect(await ada.in(group.conversationId).view()).toMatchObject({ name: 'Plot holders', description: 'Accepted' })
})

test('a bot whose database lost one of its own commits reports a fork, and stops acting', async () => {
  const { reeve, api, group } = await startWithGroup()
  await sql(reeve, 'CREATE TABLE old_lane AS TABLE "Lane"; CREATE TABLE old_parts AS TABLE "MlsPart"')
  await api.perform('updateGroup', { groupId: group.id, name: 'Forgotten' })

  await reeve.stop()
  await sql(
    reeve,
    `DELETE FROM "MlsPart"; INSERT INTO "MlsPart" TABLE old_parts;
     UPDATE "Lane" SET cursor = old_lane.cursor FROM old_lane`,
  )
  await reeve.start()

  await expect.poll(async () => (await api.group(group)).status).toBe('FORKED')
  await expect(api.request('sendMessage', { groupId: group.id, text: 'Hi' })).rejects.toMatchObject({
    code: 'GROUP_FORKED',
  })
})

test('a frozen worker that wakes after another took over cannot write or publish', async () => {
  const { reeve, network, ada, bot, group } = await startWithGroup()
  await reeve.stop()
  const run = async (role: string, env = {}) => {
    const process = spawnReeve(['start', role], { ...reeve.env, ...env })
    onTestFinished(() => void process.child.kill('SIGKILL'))
    await process.printed(READY)
    return process.child
  }
  const [frozen] = await Promise.all([run('worker'), run('api')])
  const api = apiOf(reeve.url, reeve.apiKey)
  const bo = await engineMember(network.url)

  // It freezes with the lane's state in hand, about to build a commit.
  const held = network.hold('FetchKeyPackages', { when: 'after' })
  const adding = await api.request('addMembers', { groupId: group.id, members: [bo.inboxId] })
  await held.reached
  frozen.kill('SIGSTOP')
  held.release()
  const successor = await run('worker', { REEVE_PORT: String(await freePort()) })
  expect((await api.ended(adding)).status).toBe('SUCCEEDED')
  successor.kill('SIGKILL')
  const published = network.calls('SendGroupMessages')

  frozen.kill('SIGCONT')

  await expectConversation(api, group, ada)
  expect(network.calls('SendGroupMessages')).toBe(published + 1)
  expect((await api.operation(adding.id)).steps).toHaveLength(1)
  expect((await api.audit(bot)).filter(({ summary }) => summary === `Added ${bo.inboxId}.`)).toHaveLength(1)
  await expectAgreement(api, group, [ada])
})

test('an operation outlives the loss of the whole queue', async (context) => {
  requireTool(context, 'redis')
  const redis = await startRedis()
  onTestFinished(redis.stop)
  const { reeve, api, network, ada, group } = await startWithGroup({ REDIS_URL: redis.url })

  const held = network.hold('QueryGroupMessages')
  const editing = await api.request('updateGroup', { groupId: group.id, name: 'Survived' })
  await held.reached
  await reeve.kill()
  const client = new Redis(redis.url)
  await client.flushall()
  await client.quit()
  network.heal()
  await reeve.start()

  expect((await api.ended(editing)).status).toBe('SUCCEEDED')
  expect((await ada.in(group.conversationId).view()).name).toBe('Survived')
})
