import { expect, test } from 'vitest'
import { utf8 } from '../bytes.ts'
import { asInboxId } from '../ids.ts'
import { EXTENSION } from '../mls/extensions.ts'
import { FIELDS } from '../permissions/fields.ts'
import type { Device } from '../testing/device.ts'
import { type Forgery, forge } from '../testing/forge.ts'
import { sealWelcomes } from '../testing/seal-welcomes.ts'
import { damage, seeded } from '../testing/seeded.ts'
import { foundGroupOfFour, World } from '../testing/world.ts'
import { createDm } from './create.ts'
import { openWelcome } from './welcomes.ts'

type Members = Device['conversation']['state']['members']

/** A welcome for a newcomer, from an inviter who follows no rules. */
async function invitation(forgery: (members: Members, bo: Device) => Forgery = () => ({})) {
  const { world, owner, bo } = await foundGroupOfFour()
  const guest = await world.register()
  const members = new Map(owner.conversation.state.members).set(
    guest.inboxId,
    world.historyOf(guest.inboxId).sequenceId,
  )
  const { invitations } = await forge(owner, {
    members,
    adds: [world.keyPackages.get(guest.installationId)],
    ...forgery(members, bo),
  })
  const [welcome] = sealWelcomes(invitations, 77n)
  if (!welcome) throw new Error('Nobody was invited.')
  const open = (changes = {}) => openWelcome({ ...welcome, ...changes }, guest.keyPackageSecret, guest.around)
  return { welcome, open, owner, guest }
}

test('a welcome names its inviter and where to read from', async () => {
  const { open, owner } = await invitation()
  const conversation = { id: owner.conversation.id, epoch: 2n }
  expect(await open()).toMatchObject({ conversation, inviter: owner.inboxId, sequence: 77n, pausedFor: undefined })
  expect(await open({ metadata: new Uint8Array() })).toMatchObject({ sequence: 0n })
})

test.for([
  ['2.0.0', '2.0.0'],
  ['1.10.0', undefined],
  ['two', undefined],
])('with a floor of %s it is paused for %s', async ([floor = '', pausedFor]) => {
  const { open } = await invitation(() => ({ attributes: new Map([[FIELDS.minVersion, floor]]) }))
  expect(await open()).toMatchObject({ pausedFor })
})

test.for<[string, (members: Members, bo: Device) => Forgery]>([
  ['cannot be read', () => ({ bodies: [[EXTENSION.metadata, utf8('garbage')]] })],
  ['cannot be read', () => ({ bodies: [[EXTENSION.origin, undefined]] })],
  ['is missing from it', (_, bo) => ({ removes: [bo.installationId] })],
  ['not a member', (members, bo) => ({ members: new Map([...members].filter(([inboxId]) => inboxId !== bo.inboxId)) })],
  ['does not have', (members, bo) => ({ members: new Map(members).set(bo.inboxId, 2n ** 64n - 1n) })],
  ['does not have', (members) => ({ members: new Map(members).set(asInboxId('not hex'), 1n) })],
])('a welcome is refused with "%s"', async ([cause, forgery]) => {
  const { open } = await invitation(forgery)
  expect(await open()).toEqual({ refusal: { code: 'INVALID_WELCOME', message: expect.stringContaining(cause) } })
})

test('damaged welcomes are refused', async () => {
  const { welcome, open } = await invitation()
  const below = seeded(2)
  const spoiled = Array.from({ length: 100 }, () => ({ data: damage(welcome.data, below) }))
  for (const changes of [...spoiled, { metadata: utf8('x') }, { algorithm: 2 }]) {
    expect(await open(changes)).toMatchObject({ refusal: { code: 'INVALID_WELCOME' } })
  }
})

test('a failed lookup propagates unchanged', async () => {
  const { open, guest } = await invitation()
  const outage = new Error('The node is down.')
  guest.around.histories = () => Promise.reject(outage)
  await expect(open()).rejects.toBe(outage)
})

async function startDm() {
  const world = new World()
  const [ada, bo, cy] = [await world.register(), await world.register(), await world.register()]
  ada.adopt(await createDm({ ...ada.around, peer: bo.inboxId }))
  return { world, ada, bo, cy }
}

test('a DM takes its peer and nobody else', async () => {
  const { ada, bo, cy } = await startDm()
  await ada.commit({ add: [bo.inboxId] })
  await ada.send('hello')
  await bo.sync()
  expect(bo.texts).toEqual(['hello'])
  expect(bo.conversation.state).toMatchObject({ kind: 'dm', dmPair: [ada.inboxId, bo.inboxId] })
  expect(await bo.propose({ add: [cy.inboxId] })).toMatchObject({ refusal: { code: 'POLICY_DENIED' } })
})

test.for<[string, ('bo' | 'cy')[], (ada: Device) => Forgery]>([
  ['not a DM between', ['cy'], () => ({})],
  ['a third member', ['bo', 'cy'], () => ({})],
  ['with admins', ['bo'], (ada) => ({ superAdmins: new Set([ada.inboxId]) })],
  ['lets others be added', ['bo'], (ada) => ({ policies: { ...ada.conversation.state.policies, addMember: 'allow' } })],
])('a DM is refused with "%s"', async ([cause, names, forgery]) => {
  const dm = await startDm()
  const { world, ada } = dm
  const guests = names.map((name) => dm[name])
  const members = new Map([ada, ...guests].map(({ inboxId }) => [inboxId, world.historyOf(inboxId).sequenceId]))
  const adds = guests.map(({ installationId }) => world.keyPackages.get(installationId))
  const { invitations } = await forge(ada, { members, adds, ...forgery(ada) })
  for (const welcome of sealWelcomes(invitations, 1n)) world.welcomes.set(welcome.installationId, welcome)
  await expect(guests[0]?.sync()).rejects.toThrow(cause)
})
