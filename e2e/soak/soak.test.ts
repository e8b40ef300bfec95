import { hash, randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fromBinary } from '@bufbuild/protobuf'
import { NewMessagesSchema } from '@reeve/network/wire'
import { ensureDatabase, startPostgres } from '@reeve/postgres'
import { engineMemberOn, requireTool, scratchDir, startRedis } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { engineMember } from '../engine-member.fixture.ts'
import { startCluster } from '../scale/cluster.fixture.ts'
import { expectAgreement, expectConversation, sql } from '../stack.fixture.ts'
import { audit } from './audit.fixture.ts'
import { FAULTS } from './faults.fixture.ts'

const SEED = process.env.SEED ?? '1'
/** Each round has every kind of fault once. `npm run soak` sets both. */
const ROUNDS = Number(process.env.SOAK_ROUNDS ?? 1)
const OPERATIONS_PER_FAULT = Number(process.env.SOAK_OPERATIONS ?? 2)
const GROUPS = Math.min(1 + ROUNDS, 8)

function seeded(stream: string) {
  let draws = 0
  return () => hash('sha256', `${SEED} ${stream} ${draws++}`, 'buffer').readUInt32BE() / 2 ** 32
}

test('three workers lose and repeat nothing through faults', { timeout: ROUNDS * 300_000 }, async (context) => {
  requireTool(context, 'redis')
  const scratch = scratchDir()
  const postgresDir = join(scratch.path, 'postgres')
  let restarted = Promise.withResolvers<void>()
  const postgres = await startPostgres({ dir: postgresDir, onRestart: (error) => error ?? restarted.resolve() })
  const redis = await startRedis()
  onTestFinished(async () => {
    await Promise.all([postgres.stop(), redis.stop()])
    await scratch.remove()
  })
  await ensureDatabase(postgres.url('reeve'))
  const cluster = await startCluster(3, { DATABASE_URL: postgres.url('reeve'), REDIS_URL: redis.url })
  const { api, workers } = cluster
  const published = workers.map(({ network }) => network.record('SendGroupMessages'))

  const [bot, auditor, ...clients] = await Promise.all([
    api.createBot(),
    engineMember(cluster.relayUrl),
    cluster.member(),
    cluster.member(),
  ])
  const rule = { name: 'No spam', trigger: { keywords: { words: ['spam'] } }, actions: ['DELETE'] }
  await api.mutate('createRule', { communityId: bot.communityId, ...rule })
  const groups = await Promise.all(
    Array.from({ length: GROUPS }, async () => ({
      ...(await api.createGroup(bot, [auditor, ...clients], 'ALL_MEMBERS')),
      asked: { effects: [], texts: [] },
      said: { texts: [], spam: [] },
      guests: [],
    })),
  )

  const random = seeded('work')
  const pick = (items) => items[Math.floor(random() * items.length)]
  const operations = []
  /** As a backend would: again with the same key, until it has an answer. */
  async function ask(name, input) {
    const keyed = { ...input, idempotencyKey: randomUUID() }
    await expect.poll(async () => operations.push(await api.mutate(name, keyed)), { interval: 250 }).toBeTruthy()
  }
  let turns = 0
  async function operate() {
    const [group, draw, word] = [pick(groups), random(), `word ${turns++}`]
    const { id: groupId, asked, guests } = group
    if (draw < 0.4) {
      asked.texts.push(word)
      return ask('sendMessage', { groupId, text: word })
    }
    if (draw < 0.7) {
      asked.effects.push(`rename ${word}`)
      return ask('updateGroup', { groupId, name: word })
    }
    const leaver = draw < 0.85 ? guests.shift() : undefined
    const { inboxId } = leaver ?? (await engineMemberOn(auditor.network))
    asked.effects.push(`${leaver ? 'remove' : 'add'} ${inboxId}`)
    await ask(leaver ? 'removeMembers' : 'addMembers', { groupId, members: [inboxId] })
    if (!leaver) guests.push({ inboxId })
  }
  async function chat() {
    const [{ conversationId, said }, client, draw] = [pick(groups), pick(clients), random()]
    const conversation = client.in(conversationId)
    // The client gives up on a commit that loses three races.
    if (draw < 0.15) return conversation.describe(`A rival commit ${turns++}`).catch(() => undefined)
    const isSpam = draw < 0.4
    said[isSpam ? 'spam' : 'texts'].push(await conversation.prepare(`${isSpam ? 'Buy spam' : 'Hello'} ${turns++}`))
    await expect.poll(() => conversation.sync().then(() => true)).toBe(true)
  }

  const scene = {
    ...{ workers, postgresDir, redisUrl: redis.url, random: seeded('faults'), provoke: operate },
    postgresIsBack() {
      restarted = Promise.withResolvers()
      return restarted.promise
    },
  }
  const faults = Array.from({ length: ROUNDS }, () =>
    Object.values(FAULTS)
      .map((fault) => ({ fault, place: scene.random() }))
      .sort((a, b) => a.place - b.place),
  ).flat()
  for (const { fault } of faults) {
    const work = async () => {
      for (let done = 0; done < OPERATIONS_PER_FAULT; done++) await Promise.all([operate(), chat(), sleep(100)])
    }
    await Promise.all([work(), sleep(scene.random() * 200).then(() => fault(scene))])
  }

  const statuses = () => sql(cluster, 'SELECT DISTINCT status, "errorMessage" FROM "Operation"')
  await expect
    .poll(statuses, { interval: 500, timeout: 120_000 })
    .toEqual([{ status: 'SUCCEEDED', errorMessage: null }])
  const accepted = await sql(
    cluster,
    `SELECT id FROM "Operation" WHERE "actorKind" = 'API_KEY' AND kind <> 'CREATE_GROUP'`,
  )
  expect(accepted.map(({ id }) => id).sort()).toEqual(operations.map(({ id }) => id).sort())

  for (const group of groups) {
    const { asked, said } = group
    const sent = [...said.texts, ...said.spam].sort()
    const stored = async () => (await api.messages(group)).filter(({ senderInboxId }) => senderInboxId !== bot.inboxId)
    await expect.poll(async () => (await stored()).map(({ messageId }) => messageId).sort()).toEqual(sent)
    for (const table of ['RuleHit', 'Deletion']) {
      expect(await sql(cluster, `SELECT FROM "${table}" WHERE "groupId" = $1`, [group.id])).toHaveLength(
        said.spam.length,
      )
    }
    for (const client of clients) {
      const shown = () => client.in(group.conversationId).messages()
      const deleted = async () => (await shown()).flatMap(({ id, deleted }) => (deleted ? id : [])).sort()
      await expect.poll(deleted).toEqual(said.spam.toSorted())
      const words = (await shown()).flatMap(({ text }) => (text?.startsWith('word') ? text : []))
      expect(words.sort()).toEqual(asked.texts.toSorted())
      await expectConversation(api, group, client)
    }
    await expectAgreement(api, group, clients)
  }

  const ciphertexts = published
    .flat()
    .flatMap((body) => fromBinary(NewMessagesSchema, body).messages.map(({ v1 }) => v1.data))
  let keys = 0
  for (const group of groups) {
    const found = await audit(auditor, group.conversationId, bot.inboxId, ciphertexts)
    expect(found.effects.sort()).toEqual(group.asked.effects.toSorted())
    expect(found.reusedKeys).toEqual([])
    expect(await api.group(group)).toMatchObject({ status: 'ACTIVE', mayBeForked: false, epoch: found.epoch })
    keys += found.keys
  }
  expect(keys).toBeGreaterThanOrEqual(operations.length)
  const messages = groups.reduce((sum, { said }) => sum + said.texts.length + said.spam.length, 0)
  await context.annotate(
    `Seed ${SEED}: ${operations.length} operations, ${faults.length} faults, ${messages} members' messages, ${ciphertexts.length} publications under ${keys} keys`,
  )
})
