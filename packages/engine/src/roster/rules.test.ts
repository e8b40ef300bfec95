import { expect, test } from 'vitest'
import { changesBetween } from './changes.ts'
import { add, demote, meet, newRoster, person, promote, remove, rename } from './peers.fixture.ts'

const [fay, gus, hal] = [person('fay'), person('gus'), person('hal')]

/** Ada and Bo are admins, Cy is a member, and Di is a stranger. */
async function cast() {
  const [ada, bo, cy, di] = await newRoster()
  await ada.write(promote(bo), add(cy, fay))
  await meet(ada, bo, cy, di)
  return { ada, bo, cy, di }
}

test('rule 1: events go by clock, then by type, then by author, whichever arrives first', async () => {
  const { ada, bo, cy, di } = await cast()
  const updates = [
    await ada.write(remove(gus), rename("Ada's"), promote(fay), add(hal)),
    await bo.write(add(gus), rename("Bo's"), remove(fay, hal)),
  ]
  await cy.receive(...updates)
  for (const update of updates.toReversed()) await di.receive(update)

  for (const { log } of [cy, di]) {
    expect([gus, hal].filter((member) => log.state.members.has(member))).toEqual([])
    expect(log.state.admins.has(fay)).toBe(true)
    expect(log.state.name).toBe(ada.inboxId > bo.inboxId ? "Ada's" : "Bo's")
  }
  await di.receive(await bo.write(add(gus)))
  expect(di.log.state.members.has(gus)).toBe(true)
})

test('rule 2: only an admin renames', async () => {
  const { bo, cy } = await cast()
  expect(cy.fateOf(await cy.write(rename('Mine')))).toEqual(['NOT_ADMIN'])
  await bo.write(rename('Ours'))
  expect([cy.log.state.name, bo.log.state.name]).toEqual(['Allotments', 'Ours'])
})

test('rule 3: only an admin adds members', async () => {
  const { bo, cy, di } = await cast()
  expect(cy.fateOf(await cy.write(add(gus)))).toEqual(['NOT_ADMIN'])
  expect(di.fateOf(await di.write(add(di)))).toEqual(['NOT_ADMIN'])
  await bo.write(add(gus))
  expect([cy, bo].map(({ log }) => log.state.members.has(gus))).toEqual([false, true])
})

test('rule 4: only an admin makes admins', async () => {
  const { bo, cy } = await cast()
  expect(cy.fateOf(await cy.write(promote(cy)))).toEqual(['NOT_ADMIN'])
  await bo.write(promote(cy))
  expect([cy, bo].map(({ log }) => log.state.admins.has(cy.inboxId))).toEqual([false, true])
})

test('rule 5: an admin removes members but no admin, and a member only themselves', async () => {
  const { ada, bo, cy } = await cast()
  expect(ada.fateOf(await ada.write(remove(fay, bo, ada, gus)))).toEqual([
    'applied',
    'TARGET_IS_ADMIN',
    'TARGET_IS_ADMIN',
    'NOT_A_MEMBER',
  ])
  expect(cy.fateOf(await cy.write(remove(fay, cy)))).toEqual(['NOT_ADMIN', 'applied'])
  await meet(ada, cy)
  expect(ada.log.state.members).toEqual(new Set([ada.inboxId, bo.inboxId]))
})

test('rule 6: an admin gives up only their own role, and stays a member', async () => {
  const { ada, bo, cy } = await cast()
  expect(cy.fateOf(await cy.write(demote(cy)))).toEqual(['NOT_ADMIN'])
  expect(ada.fateOf(await ada.write(demote(bo)))).toEqual(['NOT_OWN_ROLE'])
  await ada.write(demote(ada))
  expect(ada.log.state.admins).toEqual(new Set([bo.inboxId]))
  expect(ada.log.state.members).toContain(ada.inboxId)
})

test('rule 7: a promotion brings its target in, so a back-dated removal vetoes nothing', async () => {
  const { ada, bo } = await cast()
  await ada.write(rename('Later'))
  await ada.write(promote(fay))
  const backDated = await bo.write(remove(fay))
  await meet(ada, bo)

  expect(ada.fateOf(backDated)).toEqual(['applied'])
  expect(ada.log.state.members).toContain(fay)
  expect(ada.log.state.admins).toContain(fay)
})

test('rule 8: of the last two admins who forfeit and leave at once, the second stays', async () => {
  const { ada, bo } = await cast()
  const [first, second] = ada.inboxId < bo.inboxId ? [ada, bo] : [bo, ada]
  await first.write(demote(first), remove(first))
  const late = await second.write(demote(second), remove(second))
  await meet(ada, bo)

  expect(second.fateOf(late)).toEqual(['LAST_ADMIN', 'TARGET_IS_ADMIN'])
  expect(first.log.state.admins).toEqual(new Set([second.inboxId]))
})

test('one update can hand over, forfeit and leave, in whatever order it is written', async () => {
  const [ada, bo] = await newRoster()
  const before = ada.log.state
  await ada.write(remove(ada), demote(ada), promote(bo), rename('Handed over'))

  expect(changesBetween(before, ada.log.state)).toEqual([
    { kind: 'RENAMED', name: 'Handed over' },
    { kind: 'JOINED', member: bo.inboxId },
    { kind: 'PROMOTED', member: bo.inboxId },
    { kind: 'STEPPED_DOWN', member: ada.inboxId },
    { kind: 'LEFT', member: ada.inboxId },
  ])
})

test('adding an admin as a member leaves them an admin', async () => {
  const { ada, bo } = await cast()
  await ada.write(add(bo))
  expect(ada.log.state.admins).toContain(bo.inboxId)
})

test('a malformed or unknown event is kept and passed on, and harms no other', async () => {
  const { ada, bo, cy } = await cast()
  const unknown = { type: 'colour-changed', members: [fay], data: '00ff00' }
  const update = await ada.write(unknown, { type: 'members-added', members: ['abcd', gus] }, rename('a\0b'))
  await bo.hear(ada)
  await cy.hear(bo)

  expect(cy.fateOf(update)).toEqual(['UNKNOWN_TYPE', 'MALFORMED', 'applied', 'MALFORMED'])
  expect(cy.updates.at(-1)?.events[0]).toEqual(unknown)
  expect(cy.log.state).toEqual(ada.log.state)
})
