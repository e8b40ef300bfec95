import { endProcess, freePort, READY, spawnReeve } from '@reeve/testkit'
import { expect, onTestFinished } from 'vitest'
import type { Api, Bot } from '../api.fixture.ts'
import { invite, join } from '../fleet/fleet.fixture.ts'
import { sql, test } from '../stack.fixture.ts'
import { openSocket } from './socket.fixture.ts'

const keyFor = (api: Api, { communityId }: Bot, role: string, limits = {}) =>
  api.mutate<{ id: string; secret: string }>('createApiKey', { communityId, name: role, role, ...limits }, 'id secret')

const following = (name: string, { communityId }: Bot, fields: string, only = '') =>
  `subscription { ${name}(communityId: "${communityId}" ${only}) { ${fields} } }`

test('another API process tells of operations, groups, cases and threads', async ({ reeve, api, bot, member }) => {
  const REEVE_PORT = String(await freePort())
  const second = spawnReeve(['start', 'api'], { ...reeve.env, REEVE_PORT })
  onTestFinished(() => endProcess(second, 'SIGKILL'))
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const rule = { name: 'Gold', trigger: { keywords: { words: ['gold'] } }, actions: ['FLAG'] }
  await api.mutate('createRule', { communityId: bot.communityId, ...rule })
  const neighbour = await api.createBot()
  await second.printed(READY)
  const { watch } = openSocket(`http://127.0.0.1:${REEVE_PORT}`, reeve.apiKey)
  const operations = watch(following('operationChanged', bot, 'id status'))
  const cases = watch(following('caseChanged', bot, 'status'))
  const threads = watch(following('threadChanged', bot, 'peerInboxId unread'))
  const elsewhere = watch(following('operationChanged', neighbour, 'id'))
  const groups = watch(following('groupChanged', bot, 'name community { name }', `groupId: "${group.id}"`))
  await expect.poll(() => groups.values).toEqual([{ name: 'Plot holders', community: { name: 'Allotments' } }])

  const { id } = await api.perform('updateGroup', { groupId: group.id, name: 'Growers' })
  await ada.in(group.conversationId).send('cheap gold')
  await ada.sendDm(bot.inboxId, 'Hello')

  await expect.poll(() => operations.values).toContainEqual({ id, status: 'SUCCEEDED' })
  await expect.poll(() => groups.values.at(-1)).toMatchObject({ name: 'Growers' })
  await expect.poll(() => cases.values).toContainEqual({ status: 'OPEN' })
  await expect.poll(() => threads.values).toContainEqual({ peerInboxId: ada.inboxId, unread: 1 })
  expect(elsewhere.values).toEqual([])

  await endProcess(second, 'SIGTERM')
  expect(await second.exited).toBe(0)
})

test('a subscription ends when its key is revoked, and tells nothing more', async ({ reeve, api, bot }) => {
  const [busy, quiet] = [await api.createGroup(bot, []), await api.createGroup(bot, [])]
  const key = await keyFor(api, bot, 'VIEWER')
  const { watch } = openSocket(reeve.url, key.secret)
  const watched = [busy, quiet].map(({ id }) => watch(following('groupChanged', bot, 'name', `groupId: "${id}"`)))
  await expect.poll(() => watched.flatMap(({ values }) => values)).toHaveLength(2)

  await api.mutate('revokeApiKey', { apiKeyId: key.id })
  await api.perform('updateGroup', { groupId: busy.id, name: 'Secret plans' })

  for (const { ended, values } of watched) {
    expect(await ended).toMatchObject({ code: 'UNAUTHENTICATED' })
    expect(values).not.toContainEqual({ name: 'Secret plans' })
  }
  expect(await watch('{ viewer { name } }').ended).toMatchObject({ code: 'UNAUTHENTICATED' })
})

test('a key that is limited to a group hears of that group alone', async ({ reeve, api, bot }) => {
  const [ours, theirs] = [await api.createGroup(bot, []), await api.createGroup(bot, [])]
  const { watch } = openSocket(reeve.url, (await keyFor(api, bot, 'VIEWER', { groupIds: [ours.id] })).secret)
  const groups = watch<{ id: string; name: string }>(following('groupChanged', bot, 'id name'))
  const asked = watch(following('groupChanged', bot, 'name', `groupId: "${theirs.id}"`))
  expect(await asked.ended).toMatchObject({ code: 'NOT_FOUND' })

  for (const { id } of [theirs, ours]) await api.perform('updateGroup', { groupId: id, name: 'Growers' })

  await expect.poll(() => groups.values).toContainEqual({ id: ours.id, name: 'Growers' })
  expect(groups.values.filter(({ id }) => id !== ours.id)).toEqual([])
})

test("an operator's cookie opens a socket from Reeve's own pages only, until they are removed", async ({
  reeve,
  api,
  bot,
}) => {
  const { communityId } = bot
  const joined = await join(reeve.url, (await invite(api, bot, 'VIEWER')).secret)
  const [cookie] = joined.headers.getSetCookie()[0].split(';')
  const group = await api.createGroup(bot, [])
  const query = following('groupChanged', bot, 'name', `groupId: "${group.id}"`)

  const foreign = openSocket(reeve.url, undefined, { cookie, origin: 'http://127.0.0.1:1' }).watch(query)
  const own = openSocket(reeve.url, undefined, { cookie, origin: reeve.url }).watch(query)
  expect([await foreign.ended, foreign.values]).toMatchObject([{ code: 'REFUSED' }, []])
  await expect.poll(() => own.values).toHaveLength(1)

  const operators = await api.all<{ id: string; role: string }>('community', communityId, 'operators', 'id role')
  await api.mutate('removeOperator', { communityId, operatorId: operators.find(({ role }) => role === 'VIEWER')?.id })
  expect(['FORBIDDEN', 'UNAUTHENTICATED']).toContain((await own.ended).code)
})

test('a subscriber is told when changes may have been missed, and can subscribe again', async ({ reeve, api, bot }) => {
  const { id: groupId } = await api.createGroup(bot, [])
  const query = following('groupChanged', bot, 'name', `groupId: "${groupId}"`)
  const { watch } = openSocket(reeve.url, reeve.apiKey)
  const first = watch(query)
  await expect.poll(() => first.values).toHaveLength(1)

  await sql(
    reeve,
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN reeve\\_%'`,
  )
  expect(await first.ended).toMatchObject({ code: 'INTERRUPTED' })

  const again = watch(query)
  await expect.poll(() => again.values).toHaveLength(1)
  await api.perform('updateGroup', { groupId, name: 'Growers' })
  await expect.poll(() => again.values).toContainEqual({ name: 'Growers' })
})
