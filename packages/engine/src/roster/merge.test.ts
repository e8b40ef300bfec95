import { expect, test, vi } from 'vitest'
import { concat } from '../bytes.ts'
import { proofOfEquivocation } from './equivocation.ts'
import { ROSTER_LIMITS } from './limits.ts'
import { equivocators } from './log.ts'
import { membersAtStake, mergeUpdates } from './merge.ts'
import { add, demote, meet, newRoster, Peer, person, promote, remove, rename, settle } from './peers.fixture.ts'
import { isAuthentic, signUpdate } from './update.ts'

const [fay, gus] = [person('fay'), person('gus')]
const crowd = (size: number, from = 0) => Array.from({ length: size }, (_, index) => person(String(from + index)))

test('an update counts only in its roster, at its clock, in its form and from its author', async () => {
  const [ada, bo] = await newRoster()
  const [elsewhere] = await newRoster('other')
  const honest = ada.draft({ events: [add(fay)] })
  const { refused, admitted } = await bo.receive(
    await elsewhere.write(add(fay)),
    signUpdate(ada.signer, { ...honest, clock: 2 ** 31 }),
    signUpdate(ada.signer, { ...honest, seq: 0 }),
    signUpdate(ada.signer, { ...honest, seq: 1, clock: 1, parents: [] }),
    signUpdate({ ...bo.signer, inboxId: ada.inboxId }, honest),
    { ...honest, bytes: concat(honest.bytes, Uint8Array.of(8, 1)) },
  )

  expect(admitted).toEqual([])
  expect(refused.map(({ reason }) => reason).sort()).toEqual([
    'It cites no parent, and is not the first update of this roster.',
    'It is not in canonical form.',
    'It was signed for another roster.',
    'Its author did not sign it.',
    'Its clock is 2147483648, and its parents make it 2.',
    "Its first parent is not its author's previous update.",
  ])
  expect((await bo.receive(honest, honest)).admitted).toHaveLength(1)
  expect((await bo.receive(honest)).admitted).toEqual([])
})

test('what is over a limit is refused before its signature is looked at', async () => {
  const [ada, bo] = await newRoster()
  const tooMany = ada.draft({ events: [add(...crowd(ROSTER_LIMITS.eventsPerUpdate + 1))] })
  const tooLarge = ada.draft({ events: [{ type: 'picture', data: '00'.repeat(ROSTER_LIMITS.updateBytes) }] })
  const missing = await ada.write(add(fay))
  for (const member of crowd(ROSTER_LIMITS.waitingPerAuthor + 4)) await ada.write(add(member))

  const verify = vi.fn(() => true)
  const { refused, log } = await bo.replica.receive([tooMany, tooLarge, ...ada.updates.slice(2)], verify)
  expect(refused.map(({ reason }) => reason)).toEqual([
    'It is over the limit of 1000 events.',
    'It is over the limit of 65536 bytes.',
    ...Array(4).fill("Its parents are missing, and 16 of its author's updates are waiting already."),
  ])
  expect(verify).toHaveBeenCalledTimes(log.waiting.length)

  expect((await bo.receive(missing)).admitted).toHaveLength(1 + ROSTER_LIMITS.waitingPerAuthor)
  await bo.hear(ada)
  expect(bo.log.state).toEqual(ada.log.state)
})

test('appending to 10,000 unsealed events verifies one update and reads none but its parent', async () => {
  const [ada] = await newRoster()
  for (let batch = 0; batch < 10; batch++) await ada.write(add(...crowd(1000, batch * 1000)))
  const { archive } = ada.replica
  const [find, since, verify] = [vi.spyOn(archive, 'find'), vi.spyOn(archive, 'since'), vi.fn(isAuthentic)]

  const { log, revised } = await mergeUpdates(ada.log, archive, [ada.draft({ events: [add(fay)] })], verify)
  const read = await Promise.all([...find.mock.results, ...since.mock.results].map(({ value }) => value))
  expect([log.state.members.size, verify.mock.calls.length, read.flat().length, revised]).toEqual([10_002, 1, 1, []])
})

test('an update that goes on top needs only the members whom it names, and any other needs all', async () => {
  const [ada, bo] = await newRoster()
  const twin = await ada.twin()
  await ada.write(promote(bo))
  const concurrent = bo.draft({ events: [remove(bo)] })
  await twin.receive(concurrent)
  const rival = twin.draft({ events: [add(fay)] })

  expect(membersAtStake(ada.log, [ada.draft({ events: [add(fay), remove(gus)] })])).toEqual([fay, gus])
  expect([concurrent, rival].map((update) => membersAtStake(ada.log, [update]))).toEqual([undefined, undefined])
})

test('two updates with one number are both void, with all that their author writes later', async () => {
  const [ada, bo] = await newRoster()
  await ada.write(promote(bo))
  await settle(ada, bo)
  const twin = await ada.twin()
  const [one, later, other] = [await ada.write(add(fay)), await ada.write(add(gus)), await twin.write(demote(ada))]
  await bo.hear(ada)
  expect(bo.log.state.members).toContain(gus)
  await bo.hear(twin)

  expect([one, later, other].flatMap((update) => bo.fateOf(update))).toEqual(Array(3).fill('EQUIVOCATION'))
  expect(bo.log.state.members).toEqual(new Set([ada.inboxId, bo.inboxId]))
  expect(equivocators(bo.log.tips)).toEqual([ada.inboxId])
  const proof = proofOfEquivocation(await bo.replica.archive.by(ada.inboxId))
  expect(proof?.map(({ id }) => id)).toEqual([one.id, other.id].sort())
})

test('signing twice takes back a provisional promotion', async () => {
  const [ada, bo] = await newRoster()
  const twin = await ada.twin()
  await bo.receive(await ada.write(promote(bo)), await twin.write(add(fay)))
  expect(bo.log.state.admins).toEqual(new Set([ada.inboxId]))
})

test('a sealed promotion stands against a second signature', async () => {
  const [ada, bo, , di] = await newRoster()
  const twin = await ada.twin()
  await ada.write(promote(bo))
  await settle(ada, bo)
  const rival = await twin.write(promote(di), demote(ada))

  await bo.hear(twin)
  expect(bo.log.state.admins).toEqual(new Set([ada.inboxId, bo.inboxId]))
  expect(bo.fateOf(rival)).toEqual(['STALE', 'STALE'])
  expect(equivocators(bo.log.tips)).toEqual([ada.inboxId])
})

test('of two rival checkpoints both stand, whichever is completed first, and the roster can still be edited', async () => {
  const [ada, bo, cy, di] = await newRoster()
  const twin = await ada.twin()
  await ada.write(promote(bo), add(fay))
  await settle(ada, bo)
  await twin.write(promote(di), demote(ada), add(gus))
  await settle(twin, di)
  expect([bo, di].map(({ log }) => log.seal.admins.length)).toEqual([2, 1])

  await meet(bo, di, cy)
  const admins = new Set([ada, bo, di].map(({ inboxId }) => inboxId))
  for (const { log } of [bo, di, cy]) {
    expect(log.state).toEqual({ name: 'Allotments', admins, members: admins.union(new Set([fay, gus])) })
    expect(log.seal.rivals).toBe(2)
  }
  await di.receive(await bo.write(remove(gus), promote(cy)))
  expect(di.log.state).toEqual(bo.log.state)
  expect(di.log.state.members).not.toContain(gus)
  expect(await di.endorse()).toBeUndefined()
})

test('an admin who signed for a promotion signs no checkpoint without it', async () => {
  const [ada, bo, cy] = await newRoster()
  await ada.write(promote(bo))
  await settle(ada, bo)
  const twin = await ada.twin()
  await ada.write(promote(cy))
  await settle(ada, bo)
  await bo.receive(await twin.write(add(...crowd(ROSTER_LIMITS.eventsPerCheckpoint))))

  expect(await bo.endorse()).toBeUndefined()
  await cy.hear(ada)
  await cy.endorse()
  await bo.hear(cy)
  expect(bo.log.state.admins).toContain(cy.inboxId)
})

test('a checkpoint takes every admin, and one who is away costs the others one signature', async () => {
  const [ada, bo, cy] = await newRoster()
  await ada.write(promote(bo, cy))
  for (const member of crowd(3)) {
    await ada.write(add(member))
    await settle(ada, bo)
  }
  expect(ada.log.seal.number).toBe(0)
  expect(ada.updates.filter(({ checkpoint }) => checkpoint)).toHaveLength(2)

  await settle(ada, bo, cy)
  expect([ada, bo, cy].map(({ log }) => log.seal.admins.length)).toEqual([3, 3, 3])
})

test('a checkpoint that claims another state seals nothing', async () => {
  const [ada, bo, cy] = await newRoster()
  await ada.write(promote(bo))
  const checkpoint = (await ada.endorse())?.checkpoint
  await meet(ada, cy)
  await ada.receive(cy.draft({ checkpoint: checkpoint && { ...checkpoint, admins: [cy.inboxId] } }))
  expect([ada.updates.length, ada.log.seal.number]).toEqual([4, 0])
})

test('what is dated before a checkpoint is stale for ever, and its author can write it again', async () => {
  const [ada, bo] = await newRoster()
  await ada.write(add(bo))
  await bo.hear(ada)
  const late = await bo.write(remove(bo))
  await ada.write(add(...crowd(ROSTER_LIMITS.eventsPerCheckpoint)))
  await ada.endorse()
  await meet(ada, bo)
  expect([ada.fateOf(late), bo.fateOf(late)]).toEqual([['STALE'], ['STALE']])

  await ada.receive(await bo.write(remove(bo)))
  expect(ada.log.state.members).not.toContain(bo.inboxId)
})

test('an admin who has forfeited cannot date a change before that', async () => {
  const [ada, bo] = await newRoster()
  await ada.write(promote(bo))
  await settle(ada, bo)
  const twin = await ada.twin()
  await ada.write(demote(ada))
  await settle(ada, bo)

  const newcomer = new Peer(bo.signer, bo.log.chatId)
  await bo.receive(await twin.write(promote(fay)), await twin.write(rename('Mine again')))
  await newcomer.hear(bo)
  expect(newcomer.log.state).toMatchObject({ name: 'Allotments', admins: new Set([bo.inboxId]) })
})
