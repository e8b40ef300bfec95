import { expect } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { impose } from '../sanctions/sanctions.fixture.ts'
import { eventually, groupOfTwoBots, hurried, seatOf, test } from './deployments.fixture.ts'
import { chainSigner, scriptedPeer } from './peer.fixture.ts'

test('what the node never shows the bot of its own is sealed again, and members see it once', async ({ world }) => {
  const ada = await world.member()
  const [ours, theirs] = await groupOfTwoBots(world, [ada])
  const { api, bot } = ours
  const { id: groupId, conversationId } = ours.group
  const messageId = await ada.in(conversationId).send('Rude')
  await expect.poll(() => ours.message('Rude')).toBeDefined()
  const withhold = () => world.network.messages.withhold((seen) => seen.isNew && seen.conversationId === conversationId)
  const overdue = <T>(read: () => Promise<T>) =>
    eventually(async () => {
      await ours.sql(`
        WITH deletions AS (UPDATE "Deletion" SET "sealedAt" = "sealedAt" - interval '1 min' WHERE "groupId" = $1)
        UPDATE "OutgoingMessage" SET "sealedAt" = "sealedAt" - interval '1 min'
        WHERE "laneId" IN (SELECT id FROM "Lane" WHERE "groupId" = $1)`)
      return read()
    })

  const always = withhold()
  const lost = await api.request('sendMessage', { groupId, text: 'Thrice' })
  await overdue(() => api.operation(lost.id)).toMatchObject({ status: 'FAILED', error: { code: 'NETWORK_REFUSED' } })
  expect(always.hits).toHaveLength(3)
  always.enough()

  await ours.name(theirs.bot)
  await theirs.name(bot)
  const holdDigests = (at: string) =>
    theirs.sql(`UPDATE "Witness" SET "toldAt" = ${at}, "dueAt" = ${at} WHERE "groupId" = $1`)
  await eventually(ours.health).toMatchObject({ witnesses: [{ status: 'AGREES' }] })
  await holdDigests(`now() + interval '1 hour'`)
  const once = withhold()
  await impose(api, bot, 'DELETE', { groupId, member: ada.inboxId, messageId })
  await expect.poll(() => once.hits).toHaveLength(1)
  once.enough()
  const next = await api.request('sendMessage', { groupId, text: 'Onward' })
  await overdue(() => api.operation(next.id)).toMatchObject({ status: 'SUCCEEDED' })
  await overdue(() => ours.sql('SELECT status FROM "Deletion" WHERE "groupId" = $1')).toEqual([{ status: 'DONE' }])

  // Only now does the witness tell what it saw, which is more than the node showed.
  await holdDigests('now()')
  const seen = await ada.in(conversationId).messages()
  expect(seen.filter(({ text }) => text === 'Thrice')).toHaveLength(1)
  expect(seen).toContainEqual(expect.objectContaining({ id: messageId, deleted: 'by-admin' }))
  await hurried([ours, theirs], () => ours.message('Onward')).toMatchObject({ integrity: 'LINKED', witnessed: true })
  for (const seat of [ours, theirs]) expect([await seat.gaps(), await seat.conflicts()]).toEqual([[], []])
})

test('a bot of the same deployment returns more than one request holds, while the group talks on', async ({
  world,
}) => {
  const api = apiOf(world.first.url, world.first.apiKey)
  const [bot, other, peer] = await Promise.all([
    api.createBot(),
    api.createBot({ invitations: 'ANYONE' }),
    scriptedPeer(world.relayUrl),
  ])
  const ours = seatOf(world.first, api, bot, await api.createGroup(bot, [other, peer]))
  const theirs = seatOf(world.first, api, other, await api.joined(other, ours.group.conversationId))
  for (const seat of [ours, theirs]) await expect.poll(seat.messages).toHaveLength(2)
  const group = await peer.join()
  const texts = Array.from({ length: 120 }, (_, n) => `missed ${n}`)

  // Both are behind one proxy, so ours is held back until theirs has read what is then withheld.
  const setStatus = (status: string) =>
    ours.sql(`UPDATE "Lane" SET status = '${status}', version = version + 1 WHERE "groupId" = $1`)
  await setStatus('INVITED')
  await group.send(...texts.map(chainSigner(group)))
  await eventually(theirs.messages).toHaveLength(122)
  world.network.messages.withhold(({ conversationId, isNew }) => conversationId === group.id && !isNew)
  await setStatus('ACTIVE')
  await theirs.say('Did you get all that?')
  await expect.poll(() => ours.message('Did you get all that?')).toBeDefined()

  // As a busy lane does. Each of its writes would undo a repair that was planned from the state before.
  let isBusy = true
  const busy = (async () => {
    while (isBusy)
      await ours.sql(`
        WITH locked AS (SELECT id FROM "Group" WHERE id = $1 FOR NO KEY UPDATE)
        UPDATE "Lane" SET version = version + 1 FROM locked, pg_sleep(0.1) WHERE "groupId" = locked.id`)
  })()
  await hurried([ours], async () => (await ours.messages()).slice(2))
    .toMatchObject([...texts.map((text) => ({ text, recovered: true, integrity: 'LINKED' })), { integrity: 'LINKED' }])
    .finally(() => {
      isBusy = false
    })
  await busy
  const served = await theirs.sql(
    `SELECT messages FROM "RepairEvent" WHERE "groupId" = $1 AND kind = 'SERVED' ORDER BY id`,
  )
  expect(served).toEqual([{ messages: 100 }, { messages: 20 }])
})
