import { randomBytes } from 'node:crypto'
import { asConversationId } from '@reeve/engine'
import { connectNetwork, START } from '@reeve/network'
import { expect, onTestFinished } from 'vitest'
import { expectAgreement, expectConversation, sql, test } from '../stack.fixture.ts'

test('message text is in no table and no log line', async ({ reeve, api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const secrets = ['marrows by the shed', 'the gate code is 4711']
  await ada.in(group.conversationId).send(secrets[0])
  await api.perform('sendMessage', { groupId: group.id, text: secrets[1], idempotencyKey: 'k' })
  expect(await api.texts(group)).toEqual(expect.arrayContaining(secrets))

  const tables = await sql<{ name: string }>(
    reeve,
    `SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname !~ '^(pg_|information)'`,
  )
  let everything = reeve.output()
  for (const { name } of tables) everything += JSON.stringify(await sql(reeve, `SELECT t::text FROM ${name} t`))

  expect(everything).toContain(ada.inboxId)
  for (const secret of secrets) {
    expect(everything).not.toContain(secret)
    expect(everything).not.toContain(Buffer.from(secret).toString('hex'))
  }
})

test('a batch of messages rewrites a small part of the MLS state', async ({ reeve, api, bot, member }) => {
  const members = await Promise.all(Array.from({ length: 12 }, () => member()))
  const group = await api.createGroup(bot, members)
  await expectConversation(api, group, members[0])
  const parts = () =>
    sql<{ data: Buffer }>(
      reeve,
      'SELECT data FROM "MlsPart" p JOIN "Lane" l ON l.id = p."laneId" WHERE "groupId" = $1',
      [group.id],
    )
  const size = (rows: { data: Buffer }[]) => rows.reduce((sum, { data }) => sum + data.length, 0)
  const before = await parts()

  await members[0].in(group.conversationId).sendMany(['one', 'two', 'three'])
  await expect.poll(() => api.texts(group)).toContain('three')

  // Sealing takes a fresh nonce, so any part that was written again differs.
  const rewritten = (await parts()).filter(({ data }) => !before.some((old) => old.data.equals(data)))
  expect(size(before)).toBeGreaterThan(5000)
  expect(size(rewritten)).toBeGreaterThan(0)
  expect(size(rewritten)).toBeLessThan(500)
})

test('markup, SQL and NUL stay text', async ({ api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada], 'XMTP_DEFAULT')
  const hostile = `<b>50%</b>'); DROP TABLE "Group"; \0--`

  await ada.in(group.conversationId).rename(hostile)
  await ada.in(group.conversationId).send(hostile)
  await api.createGroup(bot, [])

  await expect.poll(() => api.texts(group)).toContain(hostile)
  expect((await api.group(group)).name).toBe(hostile)
  expect(await api.read('community', bot.communityId, 'groups(search: "%") { nodes { id } }')).toEqual({
    groups: { nodes: [{ id: group.id }] },
  })
})

test('a disappearing message goes from the database, and older text when its retention ends', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'ADMIN' })
  const lasting = await ada.in(group.conversationId).send('lasting')
  await ada.in(group.conversationId).setDisappearing(3_600_000)
  const fleeting = await ada.in(group.conversationId).send('fleeting')
  await expect.poll(() => api.texts(group)).toContain('fleeting')

  const age = (interval: string) =>
    sql(
      reeve,
      `UPDATE "Message" SET "disappearsAt" = "disappearsAt" - $2::interval, "keepUntil" = "keepUntil" - $2::interval
       WHERE "groupId" = $1`,
      [group.id, interval],
    )
  const stored = (id: string) =>
    sql(reeve, 'SELECT content IS NOT NULL AS "hasText" FROM "Message" WHERE "messageId" = $1', [id])

  await age('1 hour')
  await expect.poll(() => stored(fleeting)).toEqual([])
  expect(await stored(lasting)).toEqual([{ hasText: true }])

  await age('7 days')
  await expect.poll(() => stored(lasting)).toEqual([{ hasText: false }])
  expect(await api.messages(group)).toContainEqual({ messageId: lasting, senderInboxId: ada.inboxId, text: null })
})

test('bytes that cannot be read are skipped and counted', async ({ reeve, api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const network = connectNetwork({ url: reeve.relayUrl })
  onTestFinished(() => network.close())

  const { items } = await network.fetchMessages(asConversationId(group.conversationId), START)
  const genuine = items[items.length - 1].data
  const garbled = () => Buffer.concat([genuine.subarray(0, -40), randomBytes(40)])
  await network.publishMessages(
    [1, 2, 3].map(() => ({ data: garbled(), senderHmac: randomBytes(32), shouldPush: false })),
  )

  await expectConversation(api, group, ada)
  await expectAgreement(api, group, [ada])
  expect(await api.group(group)).toMatchObject({ status: 'ACTIVE', skippedMessages: 3, mayBeForked: false })
})
