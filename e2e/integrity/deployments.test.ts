import * as engine from '@reeve/engine'
import { START } from '@reeve/network'
import { expect } from 'vitest'
import { eventually, groupOfTwoBots, hurried, nameEachOther, type Seat, test } from './deployments.fixture.ts'
import { chainSigner, scriptedPeer } from './peer.fixture.ts'

const MESSAGES = Number(process.env.MESSAGES ?? 200)
const ROUNDS = 100
const NOWHERE = 'ab'.repeat(32)
const numbered = (name: string, length: number) => Array.from({ length }, (_, n) => `${name} ${n}`)
const actionsOf = async ({ api, bot }: Seat) => (await api.audit(bot)).map(({ action }) => action)
const hasGap = async (seat: Seat) => (await seat.sql('SELECT FROM "Gap" WHERE "groupId" = $1')).length > 0

test("a stock client's spam, withheld from one bot, is recovered from its witness and deleted", async ({ world }) => {
  const [ada, bo] = await Promise.all([world.member(), world.member()])
  const [ours, theirs] = await groupOfTwoBots(world, [ada, bo])
  const { conversationId } = ours.group
  const trigger = { keywords: { words: ['airdrop'] } }
  await ours.api.mutate('createRule', { communityId: ours.bot.communityId, name: 'Spam', trigger, actions: ['DELETE'] })
  await nameEachOther(ours, theirs)

  const withheld = world.network.messages.withhold(
    (message) => message.conversationId === conversationId && message.isNew && !message.isCommit,
  )
  const spam = await ada.in(conversationId).send('Claim your airdrop')
  await expect.poll(() => withheld.hits).toHaveLength(1)
  withheld.enough()
  // More than real clients keep keys for.
  await ada.in(conversationId).sendMany(numbered('cover', 10))

  await hurried([ours, theirs], () => bo.in(conversationId).messages()).toContainEqual(
    expect.objectContaining({ id: spam, deleted: 'by-admin' }),
  )
  await hurried([ours, theirs], async () => (await ours.messages()).slice(2)).toMatchObject([
    { messageId: spam, recovered: true, integrity: 'UNCHECKED' },
    ...numbered('cover', 10).map((text) => ({ text, recovered: false, witnessed: true })),
  ])
  expect((await bo.in(conversationId).messages()).filter(({ type }) => type === 'text')).toHaveLength(12)
  expect((await actionsOf(ours)).filter((action) => action === 'message.recovered')).toHaveLength(1)
  for (const seat of [ours, theirs])
    expect(await seat.health()).toMatchObject({ needsAttention: false, openGaps: 0, conflicts: 0 })

  // A deleted message is never served again.
  for (const seat of [ours, theirs]) {
    const kept = `SELECT FROM "Ciphertext" c JOIN "Message" m ON m.id = c."messageRowId" WHERE "groupId" = $1 AND "messageId" = '${spam}'`
    await expect.poll(() => seat.sql(kept)).toEqual([])
  }

  await theirs.api.mutate('removeWitness', { groupId: theirs.group.id, witness: ours.bot.inboxId })
  await eventually(async () => {
    await ours.sql(`UPDATE "Witness" SET "awaitedSince" = "awaitedSince" - interval '2 min' WHERE "groupId" = $1`)
    await ada.in(conversationId).send('Anyone there?')
    return ours.health()
  }).toMatchObject({ needsAttention: true, witnesses: [{ inboxId: theirs.bot.inboxId, status: 'SILENT' }] })
})

test("a bot's withheld messages are missed without any witness, and fetched from their author", async ({ world }) => {
  const ada = await world.member()
  const [ours, theirs] = await groupOfTwoBots(world, [ada])
  const withheld = world.network.messages.withhold(
    ({ conversationId, isNew }) => isNew && conversationId === ours.group.conversationId,
  )
  for (const text of ['one', 'gone', 'three']) await theirs.say(text)
  await expect.poll(() => withheld.hits).toHaveLength(3)
  withheld.enough()
  const gone = (await theirs.message('gone'))?.messageId
  await theirs.sql(`UPDATE "Message" SET "disappearsAt" = now() WHERE "groupId" = $1 AND "messageId" = '${gone}'`)
  await theirs.say('four')

  await hurried([ours], async () => (await ours.messages()).slice(2)).toMatchObject([
    { text: 'one', recovered: true, integrity: 'LINKED' },
    { text: 'three', recovered: true, integrity: 'LINKED' },
    { text: 'four', recovered: false, integrity: 'LINKED' },
  ])
  await hurried([ours], ours.gaps).toEqual([{ open: false, cause: 'EXPIRED', namedBy: theirs.bot.inboxId }])
  expect(await ours.health()).toMatchObject({ needsAttention: false, lostMessages: 0 })
  expect((await ada.in(ours.group.conversationId).texts()).slice(2)).toEqual(['one', 'gone', 'three', 'four'])
})

test("a digest that the bot missed is sent again, and brings back the bot's own withheld echo", async ({ world }) => {
  const [ours, theirs] = await groupOfTwoBots(world, [])
  await theirs.name(ours.bot)
  world.network.messages.withhold(({ conversationId, isNew }) => isNew && conversationId === ours.group.conversationId)
  const sending = await ours.api.request('sendMessage', { groupId: ours.group.id, text: 'Unheard' })

  // Until the bot has named its witness too, it drops what that one tells it.
  await hurried([theirs], () =>
    theirs.sql('SELECT FROM "Witness" WHERE "groupId" = $1 AND "toldUpTo" > 0'),
  ).toHaveLength(1)
  const unheard = `SELECT FROM "IntegritySignal" WHERE "groupId" = $1`
  const read = `SELECT FROM "Message" WHERE "senderInboxId" = '${theirs.bot.inboxId}' AND "groupId" <> $1`
  await eventually(async () => (await ours.sql(read)).length > 0 && (await ours.sql(unheard)).length === 0).toBe(true)
  await ours.name(theirs.bot)

  await hurried([ours, theirs], () => ours.api.operation(sending.id)).toMatchObject({ status: 'SUCCEEDED' })
  expect(await ours.message('Unheard')).toMatchObject({ recovered: true, integrity: 'LINKED' })
})

test('a sender who tells two bots different things under one number is flagged, with both as proof', async ({
  world,
}) => {
  const mallory = await scriptedPeer(world.relayUrl)
  const [ours, theirs] = await groupOfTwoBots(world, [await world.member(), mallory])
  await nameEachOther(ours, theirs)
  const group = await mallory.join()

  // With one MLS key for both, each reader can open only the one that it is shown first.
  const stories = ['Vote yes', 'Vote no'].map((text) => group.sign(text, { seq: 1, parents: [] }))
  const [yes, no] = await Promise.all(stories.map(async ({ content }) => (await group.seal(content)).message))
  world.network.messages.withhold(({ data }) => Buffer.compare(data, yes.data) === 0)
  await mallory.network.publishMessages([yes, no])

  for (const [seat, text] of [
    [ours, 'Vote no'],
    [theirs, 'Vote yes'],
  ] as const) {
    await hurried([ours, theirs], seat.conflicts).toMatchObject([
      { kind: 'EQUIVOCATION', inboxId: mallory.inboxId, proven: true },
    ])
    const [{ evidence }] = await seat.conflicts()
    const proof = evidence.map(({ signed }) => engine.openRecord(group.id, Buffer.from(signed, 'base64'))?.hash)
    expect(proof.toSorted()).toEqual(stories.map(({ record }) => record.hash).toSorted())
    expect(await seat.message(text)).toMatchObject({ integrity: 'CONFLICT', conflict: 'EQUIVOCATION' })
  }
  expect(await ours.gaps()).toContainEqual({ open: false, cause: 'UNREADABLE', namedBy: theirs.bot.inboxId })
  expect(await actionsOf(ours)).toContain('conflict.found')
})

test('a forged forward is refused, and inventions are told from a late delivery', async ({ world }) => {
  const mallory = await scriptedPeer(world.relayUrl)
  const [ours] = await groupOfTwoBots(world, [mallory])
  const [group, dm] = [await mallory.join(), await mallory.dial(ours.bot)]

  const late = group.sign('late', { seq: 1, parents: [] })
  const invented = { ...late.record, author: engine.asInstallationId(NOWHERE), hash: NOWHERE }
  const second = group.sign('second', { seq: 2, parents: [late.record] })
  const third = group.sign('third', { seq: 3, parents: [second.record, invented] })
  const leap = group.sign('leap', { seq: 5000, parents: [{ ...late.record, seq: 4999, hash: 'cd'.repeat(32) }] })
  for (const { content } of [second, third, leap]) await group.send(content)
  await group.send(engine.encodeText('bare'))
  await group.send(engine.withParameter(engine.encodeText('garbled'), 'reeve.integrity', '\0'))

  await expect.poll(() => ours.message('garbled')).toMatchObject({ conflict: 'BAD_HEADER' })
  await ours.pass(30)
  expect(await ours.message('second')).toMatchObject({ integrity: 'GAP', conflict: null })
  await hurried([ours], async () =>
    (await dm.requests()).flatMap(({ wanted }) => wanted.map(({ hash }) => hash)),
  ).toEqual(expect.arrayContaining([late.record.hash, NOWHERE]))

  const { data } = (await group.seal(late.content)).message
  const place = { sequence: 1n, sentAtMs: Date.now() }
  await dm.answer({ group: group.id, forwards: [{ ...place, ciphertext: data.with(-1, data[data.length - 1] ^ 1) }] })
  await expect
    .poll(async () => (await ours.conflicts())[0])
    .toMatchObject({ kind: 'FORGED_FORWARD', inboxId: mallory.inboxId })
  expect(await ours.message('late')).toBeUndefined()

  await dm.answer({
    group: group.id,
    forwards: [{ ...place, ciphertext: data }],
    lacks: [{ hash: NOWHERE, reason: 'not-held' }],
  })
  await expect
    .poll(async () =>
      Object.fromEntries(
        (await ours.messages()).slice(2).map(({ text, integrity, conflict }) => [text, conflict ?? integrity]),
      ),
    )
    .toEqual({
      late: 'LINKED',
      second: 'LINKED',
      third: 'INVENTED_PARENT',
      leap: 'FAR_FUTURE',
      bare: 'DROPPED_HEADER',
      garbled: 'BAD_HEADER',
    })
  expect((await ours.conflicts()).map(({ proven }) => proven)).toEqual([false, false, false, false, false])
})

test('repair serves only members, for their time in the group, and limits a flood', async ({ world }) => {
  const [mallory, outsider] = await Promise.all([scriptedPeer(world.relayUrl), scriptedPeer(world.relayUrl)])
  const [ours] = await groupOfTwoBots(world, [])
  await ours.api.perform('addMembers', { groupId: ours.group.id, members: [mallory.inboxId] })
  for (const text of ['kept', 'past retention']) await ours.say(text)
  const past = (await ours.message('past retention'))?.messageId
  await ours.sql(`UPDATE "Message" SET "keepUntil" = now() WHERE "groupId" = $1 AND "messageId" = '${past}'`)
  const [group, dm, outside] = [await mallory.join(), await mallory.dial(ours.bot), await outsider.dial(ours.bot)]
  const [before] = await ours.sql<engine.Link>(
    `SELECT * FROM "IntegrityRecord" WHERE "groupId" = $1 AND "inboxId" = '${ours.bot.inboxId}' AND seq = 1`,
  )
  const request = { group: group.id, wanted: [{ hash: before.hash, range: { ...before, from: 1, to: 99 } }] }

  await outside.signal('request', engine.encodeRequest(request))
  const { forwards, lacks } = await dm.ask(request)
  const carried = (await mallory.network.fetchMessages(group.id, START)).items.at(-2)?.data
  expect(lacks).toEqual([{ hash: before.hash, reason: 'before-join' }])
  expect(forwards.map(({ ciphertext, reason }) => reason ?? engine.toHex(ciphertext as Uint8Array))).toEqual([
    engine.toHex(carried as Uint8Array),
    'expired',
  ])

  for (let flood = 0; flood < 20; flood++) await dm.signal('request', engine.encodeRequest(request))
  await expect.poll(async () => (await dm.answers()).some(({ retryAfterSeconds }) => retryAfterSeconds > 0)).toBe(true)
  const signalsRead = `SELECT FROM "Message" WHERE "senderInboxId" IN ('${mallory.inboxId}', '${outsider.inboxId}') AND "groupId" <> $1`
  await expect.poll(() => ours.sql(signalsRead)).toHaveLength(22)
  await expect.poll(() => ours.sql('SELECT FROM "IntegritySignal" WHERE "groupId" = $1')).toEqual([])
  expect((await dm.answers()).map((answer) => answer.forwards.length)).toEqual([2, 2, 2, 2, 2, 2, 0])
  expect(await outside.answers()).toEqual([])
  expect((await actionsOf(ours)).filter((action) => action === 'repair.limited')).toHaveLength(1)
})

test(`${MESSAGES} messages under delay, duplication and reordering raise no conflict and leave no gap`, {
  timeout: 180_000 + MESSAGES * 100,
}, async ({ world }) => {
  const [ada, peer] = await Promise.all([world.member(), scriptedPeer(world.relayUrl)])
  const [ours, theirs] = await groupOfTwoBots(world, [ada, peer])
  await nameEachOther(ours, theirs)
  const group = await peer.join()
  const every = (nth: number) => {
    let count = 0
    return ({ conversationId, isNew, isCommit }: { conversationId: string; isNew: boolean; isCommit: boolean }) =>
      isNew && !isCommit && conversationId === group.id && ++count % nth === 0
  }
  const { messages: faults } = world.network
  const struck = [faults.delay(every(7), 1500), faults.duplicate(every(31)), faults.reorder(every(3))]

  // An official client publishes one at a time, so a longer run has the signer send the greater part.
  const stock = numbered('stock', Math.max(ROUNDS, MESSAGES / 20))
  const signed = numbered('signed', MESSAGES - stock.length)
  const part = (texts: string[], round: number) =>
    texts.slice((texts.length * round) / ROUNDS, (texts.length * (round + 1)) / ROUNDS)
  const sign = chainSigner(group)
  for (let round = 0; round < ROUNDS; round++) {
    await Promise.all([group.send(...part(signed, round).map(sign)), ada.in(group.id).sendMany(part(stock, round))])
    // The tests' PostgreSQL has no autovacuum to do it.
    if (MESSAGES > 1000 && round % 10 === 1) await Promise.all([ours.analyse(), theirs.analyse()])
  }

  const settled = `SELECT count(*)::int FROM "Message" WHERE "groupId" = $1 AND integrity <> 'PENDING'`
  for (const seat of [ours, theirs])
    await hurried([ours, theirs], () => seat.sql(settled), 60_000 + MESSAGES * 50).toEqual([{ count: MESSAGES + 2 }])
  const states = (await ours.messages()).slice(2).map(({ text, integrity }) => `${text} ${integrity}`)
  expect(states.toSorted()).toEqual(
    [...signed.map((text) => `${text} LINKED`), ...stock.map((text) => `${text} UNCHECKED`)].toSorted(),
  )
  for (const seat of [ours, theirs]) {
    await hurried([ours, theirs], () => hasGap(seat)).toBe(false)
    expect(await seat.conflicts()).toEqual([])
  }
  expect(struck.map(({ hits }) => hits.length)).toEqual([7, 31, 3].map((nth) => Math.floor(MESSAGES / nth)))
})
