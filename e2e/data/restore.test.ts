import { join } from 'node:path'
import { embeddedUrl } from '@reeve/postgres'
import { startFaultyNetwork, startReeve } from '@reeve/testkit'
import { expect, onTestFinished } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { added, createRoster, learnedBy, promoted, renamed } from '../rosters/rosters.fixture.ts'
import { createRule, flagsIn, sanctionsIn } from '../rules/rules.fixture.ts'
import { expectAgreement, expectConversation, sql, test } from '../stack.fixture.ts'
import { folder, run } from './data.fixture.ts'

test('a restored bot repeats nothing, uses no key or number again, and says where it is lost', async ({ stack }) => {
  const network = await startFaultyNetwork(stack.reeve.relayUrl)
  const reeve = await startReeve({ env: { REEVE_NETWORK: network.url } })
  onTestFinished(async () => void (await Promise.all([reeve.dispose(), network.stop()])))
  const api = apiOf(reeve.url, reeve.apiKey)
  const anyone = { invitations: 'ANYONE' }
  const [bot, peer, ada] = await Promise.all([api.createBot(anyone), stack.api.createBot(anyone), stack.member()])
  const [talked, changed] = await Promise.all([api.createGroup(bot, [ada, peer]), api.createGroup(bot, [ada])])
  const witnessed = await stack.api.joined(peer, talked.conversationId)
  await createRule(api, bot, { actions: ['WARN'], mode: 'ENFORCE' })
  await api.perform('startThread', { botId: bot.id, member: ada.inboxId, text: 'Welcome' })
  const [roster, solo] = [await createRoster(api, bot), await createRoster(api, bot, 'Solo')]
  await roster.append(promoted(peer))
  const copy = await learnedBy(stack.api, peer)
  await Promise.all([roster.confirmed(), copy.confirmed()])
  await expect.poll(() => sql(reeve, 'SELECT FROM "Operation" WHERE "finishedAt" IS NULL')).toEqual([])

  // The backup holds one message in the outbox, and one that waits behind it.
  const hold = network.hold('SendGroupMessages')
  const open = [await api.request('sendMessage', { groupId: talked.id, text: 'In the outbox' })]
  await hold.reached
  open.push(await api.request('sendMessage', { groupId: talked.id, text: 'Behind it' }))
  const file = join(folder(), 'backup.reeve')
  expect(await run(reeve.env, 'backup', file)).toMatchObject({ code: 0 })
  network.heal()

  await Promise.all(open.map(api.ended))
  await api.perform('updateGroup', { groupId: changed.id, name: 'Renamed since' })
  await ada.in(talked.conversationId).send('A scam')
  await ada.sendDm(bot.inboxId, '/help')
  await expect.poll(() => ada.dmTextsFrom(bot.inboxId)).toHaveLength(3)
  await roster.append(renamed('Signed since'))
  await roster.confirmed()
  await sql(reeve, `UPDATE "KeyPackage" SET "createdAt" = now() - interval '31 days'`)
  await expect.poll(() => sql(reeve, 'SELECT FROM "KeyPackage" WHERE "uploadedAt" IS NOT NULL')).toHaveLength(2)
  await reeve.stop()
  const { epoch } = await ada.in(talked.conversationId).view()

  // From an external database into an embedded one.
  const env = { ...reeve.env, DATABASE_URL: undefined }
  expect(await run(env, 'restore', file)).toMatchObject({ code: 0 })
  await reeve.start(env)
  const restored = { databaseUrl: embeddedUrl(join(reeve.dataDir, 'postgres'), 'reeve') }

  for (const operation of open) expect(await api.ended(operation)).toMatchObject({ status: 'SUCCEEDED' })
  await expectConversation(api, talked, ada)
  await expectAgreement(api, talked, [ada])
  expect(BigInt((await api.group(talked)).epoch)).toBe(BigInt(epoch) + 1n)
  const texts = (await ada.in(talked.conversationId).messages()).map(({ text }) => text)
  expect(texts.filter((text) => text === 'In the outbox' || text === 'Behind it')).toHaveLength(2)

  // The other deployment has checked each header, and the new ones start a period of their own.
  await expect.poll(() => stack.api.texts(witnessed)).toContain(texts.at(-1))
  const signed = `SELECT DISTINCT period, flaw, missing FROM "IntegrityRecord" WHERE "inboxId" = $1 ORDER BY period`
  expect((await sql(stack.reeve, signed, [bot.inboxId])).slice(1)).toEqual([
    { period: Number(epoch) + 1, flaw: null, missing: [] },
  ])

  expect(await sanctionsIn(restored, bot)).toEqual([])
  expect(await flagsIn(restored, bot)).toMatchObject([{ trigger: expect.stringContaining('restored from a backup') }])
  await api.perform('startThread', { botId: bot.id, member: ada.inboxId, text: 'Back again' })
  expect((await ada.dmTextsFrom(bot.inboxId)).slice(3)).toEqual(['Back again'])

  await expect.poll(async () => (await api.group(changed)).status).toBe('FORKED')
  await expect(api.request('sendMessage', { groupId: changed.id, text: 'No' })).rejects.toThrow('lost step')
  expect((await api.audit(bot)).map(({ action }) => action)).toEqual(
    expect.arrayContaining(['deployment.restored', 'group.forked']),
  )

  await expect.poll(() => roster.append(added(ada)).catch(() => undefined), { interval: 500 }).toBeDefined()
  await expect.poll(copy.view).toMatchObject({ name: 'Signed since', members: expect.arrayContaining([ada.inboxId]) })
  expect(await sql(stack.reeve, 'SELECT FROM "RosterUpdate" GROUP BY author, seq HAVING count(*) > 1')).toEqual([])
  await expect(solo.append(added(ada))).rejects.toThrow('reeve roster resume')
  expect(await run(env, 'roster', 'resume', '--roster', 'Solo')).toEqual({ code: 0, ok: true, resumed: 1 })
  await solo.append(added(ada))

  // The key package that was made after the backup is replaced, so the bot can be invited.
  await api.joined(bot, await ada.createGroup([bot.inboxId]))
})

test("a restore behind Reeve's back is noticed in one group, and heeded in all", async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const [group, quiet] = await Promise.all([api.createGroup(bot, [ada]), api.createGroup(bot, [ada])])
  const lane = `(SELECT "actingLaneId" FROM "Group" WHERE id = '${group.id}')`
  await sql(
    reeve,
    `CREATE TABLE lost_parts AS SELECT * FROM "MlsPart" WHERE "laneId" = ${lane};
    CREATE TABLE lost_lane AS SELECT cursor FROM "Lane" WHERE id = ${lane}`,
  )
  await expectConversation(api, group, ada)
  await sql(
    reeve,
    `UPDATE "Lane" SET cursor = lost_lane.cursor, version = version + 100 FROM lost_lane WHERE id = ${lane};
    DELETE FROM "MlsPart" WHERE "laneId" = ${lane}; INSERT INTO "MlsPart" TABLE lost_parts; DROP TABLE lost_parts, lost_lane`,
  )

  await expectConversation(api, group, ada)
  await expectConversation(api, quiet, ada)
  for (const { id } of [group, quiet]) {
    const operations = await api.all<{ kind: string }>('group', id, 'operations', 'kind')
    expect(operations.filter(({ kind }) => kind === 'REFRESH_KEYS')).toHaveLength(1)
  }
  expect((await api.audit(bot)).filter(({ action }) => action === 'restore.noticed')).toHaveLength(1)
})
