import { expect, test } from 'vitest'
import { concat, utf8 } from '../bytes.ts'
import { createKeyPackage } from '../identity/key-packages.ts'
import { asInboxId } from '../ids.ts'
import { EXTENSION, findExtension } from '../mls/extensions.ts'
import { FIELDS } from '../permissions/fields.ts'
import type { GroupChange } from '../permissions/group-state.ts'
import { presetPolicies } from '../permissions/presets.ts'
import { encodeSections } from '../permissions/state-codec.ts'
import type { RefusalCode } from '../refusal.ts'
import { expectAgreement } from '../testing/agreement.ts'
import { forge } from '../testing/forge.ts'
import { foundGroupOfFour, World } from '../testing/world.ts'
import { createGroup } from './create.ts'

const setting = (field: string, value: string) => ({ attributes: new Map([[field, value]]) })

test.for<[RefusalCode, string, GroupChange]>([
  ['LIMIT_EXCEEDED', '101 bytes', setting(FIELDS.name, 'x'.repeat(101))],
  ['VERSION_ABOVE_BOT', 'which is at 1.10.0', setting(FIELDS.minVersion, '1.11.0')],
  ['BAD_INPUT', 'not plain X.Y.Z', setting(FIELDS.minVersion, '01.2.3')],
  ['BAD_INPUT', 'not valid Unicode', setting(FIELDS.name, '\ud800')],
  ['BAD_INPUT', 'cannot be open to everyone', { policies: { ...presetPolicies('ALL_MEMBERS'), addAdmin: 'allow' } }],
  ['LAST_SUPER_ADMIN', 'at least one', { superAdmins: new Set() }],
])('refuses at once with %s: %s', async ([code, cause, change]) => {
  const { owner } = await foundGroupOfFour()
  owner.around.histories = () => Promise.reject(new Error('No lookup is needed.'))
  expect(await owner.propose(change)).toEqual({
    kind: 'refused',
    refusal: { code, message: expect.stringContaining(cause) },
  })
})

test('a second commit waits for the first', async () => {
  const { owner } = await foundGroupOfFour()
  await owner.propose({})
  expect(await owner.propose({})).toMatchObject({ kind: 'refused', refusal: { code: 'BAD_INPUT' } })
})

test('a founder who is alone can commit and then add', async () => {
  const world = new World()
  const owner = await world.register()
  owner.adopt(await createGroup({ ...owner.around, policies: presetPolicies('ADMINS_ONLY'), attributes: new Map() }))
  await owner.commit(setting(FIELDS.name, 'Alone'))
  await owner.commit({ add: [(await world.register()).inboxId] })
  await expectAgreement(world)
})

test('those who cannot be added are left out with a reason, and the rest go in', async () => {
  const { world, owner } = await foundGroupOfFour()
  const [good, missing, expired, borrowed] = [
    await world.register(),
    await world.register(),
    await world.register(),
    await world.register(),
  ]
  world.keyPackages.delete(missing.installationId)
  world.keyPackages.set(
    expired.installationId,
    (await createKeyPackage(expired.installation, new Date('2020-01-01'))).bytes,
  )
  world.keyPackages.set(borrowed.installationId, world.keyPackages.get(good.installationId) ?? utf8(''))
  const unregistered = [asInboxId('f'.repeat(64)), asInboxId('not hex')]
  const unusable = [missing, expired, borrowed].map(({ inboxId }) => inboxId)

  expect(await owner.commit({ add: [...unregistered, ...unusable, good.inboxId] })).toMatchObject({
    leftOut: [
      ...unregistered.map((inboxId) => ({ inboxId, refusal: { code: 'NOT_REGISTERED' } })),
      ...unusable.map((inboxId) => ({ inboxId, refusal: { code: 'NO_USABLE_DEVICE' } })),
    ],
  })
  await expectAgreement(world)
  expect(good.conversation.state.members.size).toBe(5)
  expect(good.conversation.state.failedDevices.size).toBe(0)
  expect(await owner.propose({ add: unusable })).toMatchObject({ kind: 'nothing', leftOut: { length: 3 } })
})

test('a change that is already so comes to nothing', async () => {
  const { owner, ada } = await foundGroupOfFour()
  const change = { add: [ada.inboxId], policies: presetPolicies('XMTP_DEFAULT'), ...setting(FIELDS.name, '') }
  expect(await owner.propose(change)).toEqual({ kind: 'nothing', leftOut: [] })
})

test('a device without a key package is listed as failed, and hinders neither joiners nor a later removal', async () => {
  const { world, owner, bo } = await foundGroupOfFour()
  const broken = await world.addDevice(bo)
  world.keyPackages.delete(broken.installationId)
  await owner.commit({ add: [(await world.register()).inboxId] })
  await expectAgreement(world)
  expect([...bo.conversation.state.failedDevices]).toEqual([broken.installationId])
  expect(await owner.propose({ readd: [broken.installationId] })).toMatchObject({
    kind: 'nothing',
    leftOut: [{ inboxId: bo.inboxId }],
  })

  await owner.commit({ remove: [bo.inboxId] })
  await owner.commit({})
  await expectAgreement(world)
  expect(owner.conversation.state.failedDevices.size).toBe(0)
})

test("any member's commit brings new and revoked devices in step", async () => {
  const { world, ada, bo } = await foundGroupOfFour({ addMember: 'deny', removeMember: 'deny' })
  const [phone, tablet] = [await world.addDevice(bo), await world.addDevice(ada)]
  await world.revoke(bo)
  await ada.commit({})
  await expectAgreement(world)
  expect([bo, phone, tablet].map(({ isMember }) => isMember)).toEqual([false, true, true])
})

test('a revoked bot is told so', async () => {
  const { world, owner } = await foundGroupOfFour()
  await world.revoke(owner)
  expect(await owner.propose({})).toMatchObject({ kind: 'refused', refusal: { code: 'INVALID_IDENTITY' } })
})

test('only a super admin readds a device, which then joins afresh', async () => {
  const { world, owner, admin, bo } = await foundGroupOfFour()
  const readd = [bo.installationId]
  expect(await admin.propose({ readd })).toMatchObject({ kind: 'refused', refusal: { code: 'POLICY_DENIED' } })
  await owner.commit({ readd })
  await expectAgreement(world)
  expect(bo.last?.kind).toBe('removed')
  expect(bo.conversation.epoch).toBe(2n)
})

test("a super admin's commit evicts a leaf that outlived its inbox", async () => {
  const { world, owner, admin, bo } = await foundGroupOfFour()
  const members = new Map([...admin.conversation.state.members].filter(([inboxId]) => inboxId !== bo.inboxId))
  world.log.push((await forge(admin, { members, failedDevices: new Set([bo.installationId]) })).data)
  expect(await bo.sync()).toMatchObject({ kind: 'commit' })

  await owner.commit({})
  expect(await bo.sync()).toMatchObject({ kind: 'removed' })
})

test('a member pinned to an update that does not exist blocks no other change', async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  world.log.push((await forge(ada, { members: new Map(ada.conversation.state.members).set(bo.inboxId, 41n) })).data)
  await world.settle()
  await world.addDevice(bo)
  await owner.commit(setting(FIELDS.name, 'Still works'))
  expect(await bo.sync()).toMatchObject({ kind: 'commit', actor: owner.inboxId })
  expect(await owner.propose({ remove: [bo.inboxId] })).toMatchObject({ refusal: { code: 'INVALID_IDENTITY' } })
})

test('unknown attributes and extensions survive, and untouched extensions keep their bytes', async () => {
  const { world, owner, admin } = await foundGroupOfFour()
  const { state } = admin.conversation
  const permissions = concat(encodeSections(state).permissions, Uint8Array.of(0x78, 1))
  const attributes = new Map(state.attributes).set('from_the_future', 'kept')
  const extra = Uint8Array.of(1, 7)
  world.log.push(
    (
      await forge(admin, {
        attributes,
        bodies: [
          [EXTENSION.permissions, permissions],
          ['application_id', extra],
        ],
      })
    ).data,
  )

  await owner.commit({ ...setting(FIELDS.name, 'New'), policies: presetPolicies('XMTP_DEFAULT') })
  const { extensions } = owner.conversation.mls.head.context
  expect(owner.conversation.state.attributes).toEqual(new Map(attributes).set(FIELDS.name, 'New'))
  expect(findExtension(extensions, EXTENSION.permissions)).toEqual(permissions)
  expect(findExtension(extensions, EXTENSION.applicationId)).toEqual(extra)
})
