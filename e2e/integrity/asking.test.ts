import * as engine from '@reeve/engine'
import { expect } from 'vitest'
import { test } from '../stack.fixture.ts'
import { eventually, seatOf } from './deployments.fixture.ts'
import { scriptedPeer } from './peer.fixture.ts'

const HOUR = 3600

test('a missing message is asked of its citer, its author and two admins, hourly for a day, and again on request', async ({
  reeve,
  api,
  bot,
}) => {
  const peers = await Promise.all(Array.from({ length: 5 }, () => scriptedPeer(reeve.relayUrl)))
  const seat = seatOf(reeve, api, bot, await api.createGroup(bot, peers))
  const groupId = seat.group.id
  const groups = await Promise.all(peers.map((peer) => peer.join()))
  const dms = await Promise.all(peers.map((peer) => peer.dial(bot)))
  for (const { inboxId: member } of peers.slice(2)) await api.perform('setRole', { groupId, member, role: 'ADMIN' })
  const hellos = groups.map((group) => group.sign('Hello', { seq: 1, parents: [] }))
  for (const [at, group] of groups.entries()) {
    await group.sync()
    await group.send(hellos[at].content)
  }

  const [citer, author] = groups
  const missing = author.sign('Unseen', { seq: 2, parents: [hellos[1].record] })
  await citer.send(citer.sign('Quite so', { seq: 2, parents: [hellos[0].record, missing.record] }).content)
  await expect.poll(() => seat.message('Quite so')).toMatchObject({ integrity: 'PENDING' })

  /** How many requests each has had. The admins are drawn by lot, so theirs are sorted. */
  async function asked() {
    const counts = await Promise.all(dms.map(async (dm) => (await dm.requests()).length))
    return [...counts.slice(0, 2), ...counts.slice(2).toSorted()]
  }
  for (const [seconds, counts] of [
    [5, [1, 0, 0, 0, 0]],
    [25, [1, 1, 0, 0, 0]],
    [90, [1, 1, 0, 1, 1]],
    [HOUR, [2, 2, 0, 2, 2]],
  ] as const) {
    await seat.pass(seconds)
    await eventually(asked).toSatisfy((now: number[]) => counts.every((count, at) => now[at] >= count))
  }
  expect(await asked()).toEqual([2, 2, 0, 2, 2])
  expect(await seat.health()).toMatchObject({ needsAttention: true, openGaps: 1, lostMessages: 0 })

  await seat.pass(23 * HOUR)
  await eventually(seat.gaps).toEqual([{ open: false, cause: 'UNANSWERED', namedBy: peers[0].inboxId }])
  expect(await seat.health()).toMatchObject({ openGaps: 0, lostMessages: 1, conflicts: 0 })
  expect(await api.audit(bot)).toContainEqual(expect.objectContaining({ action: 'gap.abandoned' }))

  await api.mutate('repairGaps', { groupId })
  await eventually(asked).toEqual([3, 3, 0, 3, 3])
  const { data: ciphertext } = (await author.seal(missing.content)).message
  for (const dm of dms.slice(2))
    await dm.answer({ group: author.id, forwards: [{ ciphertext, sequence: 1n, sentAtMs: Date.now() }] })
  await eventually(() => seat.message('Unseen')).toMatchObject({ recovered: true, integrity: 'LINKED' })
  expect(await seat.message('Quite so')).toMatchObject({ integrity: 'LINKED' })
  expect(await seat.health()).toMatchObject({ needsAttention: false, lostMessages: 0, conflicts: 0 })
})

test('a witness with another authenticator shows as differing, until it agrees again', async ({ reeve, api, bot }) => {
  const witness = await scriptedPeer(reeve.relayUrl)
  const seat = seatOf(reeve, api, bot, await api.createGroup(bot, [witness]))
  const [group, dm] = [await witness.join(), await witness.dial(bot)]
  await seat.name(witness)
  const digest = {
    group: group.id,
    epoch: group.state().epoch,
    after: 0n,
    upTo: 0n,
    sightings: [],
    resendAfter: undefined,
  }
  const tell = (epochAuthenticator: string) =>
    dm.signal('digest', engine.signDigest({ ...digest, epochAuthenticator }, witness.installation))

  await tell('ab'.repeat(32))
  await eventually(async () => {
    await seat.sql(`UPDATE "Witness" SET "differsSince" = "differsSince" - interval '1 min' WHERE "groupId" = $1`)
    return seat.health()
  }).toMatchObject({ needsAttention: true, witnesses: [{ status: 'DIFFERS' }] })
  const doubts = () => seat.sql('SELECT "mayBeForked" FROM "Lane" WHERE "groupId" = $1')
  await expect.poll(doubts).toEqual([{ mayBeForked: true }])

  await tell(engine.toHex(group.state().epochAuthenticator))
  await eventually(seat.health).toMatchObject({ needsAttention: false, witnesses: [{ status: 'AGREES' }] })
})
