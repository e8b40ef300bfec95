import { expect, test } from 'vitest'
import { stateDigest } from './checkpoint.ts'
import { exportLog } from './export.ts'
import { equivocators } from './log.ts'
import { add, demote, newRoster, Peer, person, promote, remove, rename, settle } from './peers.fixture.ts'
import { snapshotFor, stateIn } from './snapshot.ts'
import { signUpdate } from './update.ts'
import { verifyExport } from './verify-export.ts'

const crowd = (size: number, from = 0) => Array.from({ length: size }, (_, index) => person(String(from + index)))
const [fay, gus] = [person('fay'), person('gus')]

async function snapshotOf({ log, replica, signer }: Peer) {
  const updates = await snapshotFor(log, replica.archive, signer)
  if (!updates) throw new Error('There is no snapshot.')
  return updates
}

/** A few members come and go in many updates, and a checkpoint seals them. */
async function churn(admin: Peer, ...others: Peer[]): Promise<void> {
  for (let round = 0; round < 4; round++) {
    await admin.write(add(...crowd(30, round * 30)))
    await admin.write(remove(...crowd(29, round * 30)))
  }
  await settle(admin, ...others)
}

/** Ada founded it and has handed it to Bo, who makes Cy an admin. Cy holds only a snapshot and what came after. */
async function joinedLate() {
  const [ada, bo, { signer }, di, ed] = await newRoster()
  const early = await ada.twin()
  await ada.write(promote(bo), demote(ada))
  await settle(ada, bo)
  await churn(bo)
  const cy = new Peer(signer, bo.log.chatId)
  const promotion = await bo.write(promote(cy))
  const { refused } = await cy.receive(...(await snapshotOf(bo)), promotion)
  expect(refused).toEqual([])
  return { ada, bo, cy, di, ed, early }
}

test('a newcomer gets none of what a checkpoint covers, signs the next one, and can pass the roster on', async () => {
  const { bo, cy, di } = await joinedLate()
  expect(cy.log).toMatchObject({ state: bo.log.state, seal: bo.log.seal, events: bo.log.events })
  // The first update, the handover, Bo's last sealed one, his signature and the promotion.
  expect([cy.updates.length, bo.updates.length]).toEqual([5, 13])

  const [one, other] = [await bo.endorse(), await cy.endorse()].filter((signature) => signature !== undefined)
  await Promise.all([bo.receive(other), cy.receive(one)])
  expect(cy.log.seal).toMatchObject({ number: 3, admins: [bo.inboxId, cy.inboxId].sort() })
  expect([cy.updates.length, equivocators(cy.log.tips)]).toEqual([7, []])
  await di.receive(...(await snapshotOf(cy)))
  expect(di.log).toMatchObject({ state: bo.log.state, seal: bo.log.seal, events: bo.log.events })
})

test('an export that starts from a snapshot verifies, until a byte of the snapshot changes', async () => {
  const { cy } = await joinedLate()
  const snapshot = await cy.replica.archive.snapshot()
  const file = exportLog(cy.log.chatId, snapshot ? [snapshot, ...cy.updates] : [])
  expect(await verifyExport(file)).toMatchObject({ log: { state: cy.log.state, seal: cy.log.seal } })
  const member = person('29')
  expect(await verifyExport(file.replace(member, `x${member.slice(1)}`))).toMatchObject({
    update: 1,
    message: expect.stringMatching(/^Character 1 of "events\[1\].members\[\d\]"/),
  })
})

test('a snapshot counts only with its own state, all signatures, and admins who descend from the founder', async () => {
  const { bo, di } = await joinedLate()
  const [snapshot, ...rest] = await snapshotOf(bo)
  const refusal = async (...updates: typeof rest) => (await di.receive(...updates)).refused[0]?.reason
  const members = [...stateIn(snapshot).members, di.inboxId]
  const events = [rename('Allotments'), add(...members)]
  const admins = [di.inboxId]
  const state = stateDigest({ name: 'Allotments', members: new Set(members), admins: new Set(admins) })
  const usurped = { ...snapshot.checkpoint, admins, state }

  expect(await refusal(signUpdate(bo.signer, { ...snapshot, events }), ...rest)).toMatch(/not the state/)
  expect(await refusal(snapshot, ...rest.filter(({ checkpoint }) => !checkpoint))).toMatch(/its checkpoint by all/)
  expect(await refusal(signUpdate(di.signer, snapshot), ...rest)).toMatch(/signed by one of its admins/)
  expect(await refusal({ ...snapshot, signature: rest[0].signature }, ...rest)).toMatch(/signature in it is false/)
  expect(await refusal(snapshot, ...rest.slice(1))).toMatch(/rests on is missing/)
  expect(await refusal(signUpdate(di.signer, { ...snapshot, events, checkpoint: usurped }), ...rest)).toMatch(/descend/)
  expect(di.log.base).toBeUndefined()
})

test('a peer who fell behind catches up from a snapshot, unless it leaves out a sealed admin', async () => {
  const { ada, bo, early } = await joinedLate()
  await churn(early)
  await churn(early)
  expect((await ada.receive(...(await snapshotOf(early)))).refused[0]?.reason).toMatch(/leaves out an admin/)

  const behind = new Peer(ada.signer, ada.log.chatId)
  await behind.receive(...bo.updates.slice(0, 4))
  await behind.receive(...(await snapshotOf(bo)), ...bo.updates.slice(-1))
  expect(behind.log).toMatchObject({ state: bo.log.state, seal: bo.log.seal, events: bo.log.events })
})

test('a late update that cites what the snapshot covers needs only that parent', async () => {
  const { ada, bo, cy } = await joinedLate()
  const parent = bo.updates[5]
  await ada.receive(...bo.updates.slice(0, 6))
  const late = await ada.write(remove(ada))
  await bo.receive(late)
  await cy.receive(late, await bo.write(add(fay)))
  expect(cy.log.waiting).toHaveLength(2)

  await cy.receive(parent)
  expect(cy.log).toMatchObject({ state: bo.log.state, events: bo.log.events, waiting: [] })
  expect(cy.fateOf(late)).toEqual(['STALE'])
})

test('given the history, a peer who began at a snapshot judges a rival from before it as all others do', async () => {
  const { bo, cy, di, early } = await joinedLate()
  await early.write(promote(di), add(gus))
  await settle(early, di)
  await bo.hear(di)
  expect(await snapshotFor(bo.log, bo.replica.archive, bo.signer)).toBeUndefined()

  for (const update of bo.updates.toReversed()) await cy.receive(update)
  await cy.hear(bo)
  expect(cy.log.base).toBeUndefined()
  expect(cy.log).toMatchObject({ state: bo.log.state, seal: { ...bo.log.seal, rivals: 2 }, events: bo.log.events })
})
