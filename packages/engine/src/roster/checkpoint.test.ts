import { expect, test } from 'vitest'
import { dueCheckpoint } from './checkpoint.ts'
import { ROSTER_LIMITS } from './limits.ts'
import { add, meet, newRoster, Peer, person, promote, settle } from './peers.fixture.ts'
import type { Checkpoint, Update } from './update.ts'

const crowd = Array.from({ length: ROSTER_LIMITS.eventsPerCheckpoint }, (_, index) => person(String(index)))

async function dueFor({ log, replica, inboxId }: Peer): Promise<Checkpoint> {
  const checkpoint = await dueCheckpoint(log, replica.archive, inboxId)
  if (!checkpoint) throw new Error('No checkpoint is due.')
  return checkpoint
}

async function sign(peer: Peer, checkpoint: Checkpoint): Promise<Update> {
  const update = peer.draft({ checkpoint })
  await peer.receive(update)
  return update
}

test('an admin cannot take back a promotion by leaving it out of a checkpoint', async () => {
  const [ada, bo, cy] = await newRoster()
  const twin = await ada.twin()
  await twin.receive(await cy.write(add(...crowd)))
  const promotion = await ada.write(promote(bo))
  await ada.hear(cy)
  await sign(ada, await dueFor(twin))

  await bo.hear(ada)
  expect(bo.fateOf(promotion)).toEqual(['applied'])
  await settle(ada, bo)
  expect(bo.log.seal.admins).toContain(bo.inboxId)
})

test('a signature that does not cite what it seals counts for nothing, whichever arrives first', async () => {
  const [ada, bo, cy, di] = await newRoster()
  const twin = await ada.twin()
  const written = await cy.write(add(...crowd))
  await twin.receive(written)
  const signature = await sign(ada, await dueFor(twin))

  await bo.receive(written, signature)
  await di.receive(signature, written)
  expect([bo.log.seal.number, di.log.seal.number]).toEqual([0, 0])
})

test('an admin cannot go back to an older checkpoint, and so split the peers', async () => {
  const [ada, bo, cy] = await newRoster()
  await ada.write(promote(bo))
  await settle(ada, bo)
  await ada.write(add(...crowd))
  const older = await dueFor(ada)
  await sign(ada, older)
  await ada.write(promote(cy))
  await meet(ada, bo, cy)
  const newer = await dueFor(bo)
  for (const peer of [ada, bo, cy]) await sign(peer, newer)
  await sign(bo, older)

  const [one, other] = [new Peer(cy.signer, cy.log.chatId), new Peer(cy.signer, cy.log.chatId)]
  await one.hear(ada, bo, cy)
  await other.hear(cy, ada, bo)
  expect([one.log.seal.admins, other.log.seal.admins]).toEqual([newer.admins, newer.admins])
})

test('a signature that arrives before the checkpoint that it builds on is complete still counts', async () => {
  const [ada, bo, cy, di] = await newRoster()
  await ada.write(promote(bo))
  await bo.hear(ada)
  await bo.endorse()
  const informed = await bo.twin()
  await ada.endorse()
  await informed.hear(ada)
  await informed.receive(await bo.write(add(...crowd)))
  await sign(bo, await dueFor(informed))
  await ada.hear(bo)
  await ada.endorse()

  await cy.hear(ada)
  await di.hear(bo, ada)
  expect([cy.log.seal.number, di.log.seal.number]).toEqual([2, 2])
})
