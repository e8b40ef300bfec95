import {
  createGroup,
  emptyHistory,
  extendHistory,
  FIELDS,
  type InboxHistory,
  type InboxId,
  prepareCommit,
  presetPolicies,
  receive,
  type Surroundings,
} from '@reeve/engine'
import { connectNetwork, type Network, START, sequenceOf } from '@reeve/network'
import { openMembers, startFaultyNetwork } from '@reeve/testkit'
import { assert, expect, onTestFinished, test } from 'vitest'
import { newcomer, numbered, openRelay } from './relay.fixture.ts'

const VERSIONS = ['4.6.0', '6.0.0', 'nightly'] as const

async function setUp() {
  const relay = await openRelay()
  const members = openMembers(relay.url)
  onTestFinished(members.close)
  return { relay, members }
}

test('clients of all three versions chat, stream and agree on the group', async () => {
  const { members } = await setUp()
  const [ada, bo, cy] = await Promise.all([
    members.create({ sdk: '6.0.0' }),
    members.create({ sdk: '4.6.0' }),
    members.create({ sdk: 'nightly' }),
  ])
  const everyone = [ada, bo, cy]
  for (const member of everyone) await member.startStreaming()

  const group = await ada.createGroup([bo.inboxId, cy.inboxId], { name: 'Garden' })
  for (const member of everyone) await member.in(group).send(`from ${member.sdk}`)

  const said = ['from 6.0.0', 'from 4.6.0', 'from nightly']
  for (const member of everyone) {
    const byOthers = said.filter((text) => text !== `from ${member.sdk}`)
    await expect.poll(() => member.streamedTexts()).toEqual(expect.arrayContaining(byOthers))
    expect(await member.in(group).texts()).toEqual(said)
  }
  const view = await ada.in(group).view()
  expect(view).toMatchObject({
    name: 'Garden',
    active: true,
    epochAuthenticator: expect.stringMatching(/^[0-9a-f]{6}/),
    members: everyone.map(({ inboxId }) => inboxId).sort(),
    superAdmins: [ada.inboxId],
  })
  expect(await bo.in(group).view()).toEqual(view)
  expect(await cy.in(group).view()).toEqual(view)
})

test.for(VERSIONS)('a %s client governs a group', async (sdk) => {
  const { members } = await setUp()
  const [ada, bo, cy] = await Promise.all([members.create({ sdk }), members.create({ sdk }), members.create({ sdk })])
  const group = await ada.createGroup([bo.inboxId], { adminOnly: true })
  await expect(cy.in(group).view()).rejects.toThrow('does not have conversation')
  await expect(bo.in(group).rename('Mine')).rejects.toThrow()

  const owner = ada.in(group)
  await owner.addMembers([cy.inboxId])
  await owner.setPolicy('name', 'ALLOW')
  await owner.setPolicy('description', 'SUPER_ADMIN')
  await owner.setPolicy('imageUrl', 'DENY')
  await owner.setPolicy('removeMember', 'SUPER_ADMIN')
  await owner.describe('Seeds and tools')
  await owner.setDisappearing(3_600_000)
  await owner.addAdmin(bo.inboxId)
  await owner.addSuperAdmin(bo.inboxId)
  await bo.in(group).rename('Ours')
  expect(await cy.in(group).view()).toMatchObject({
    name: 'Ours',
    description: 'Seeds and tools',
    admins: [bo.inboxId],
    superAdmins: [ada.inboxId, bo.inboxId].sort(),
    policies: { name: 'ALLOW', description: 'SUPER_ADMIN', imageUrl: 'DENY', removeMember: 'SUPER_ADMIN' },
  })

  await owner.removeSuperAdmin(bo.inboxId)
  await owner.removeAdmin(bo.inboxId)
  await owner.removeMembers([bo.inboxId])
  expect(await bo.in(group).view()).toMatchObject({ active: false })
  await cy.in(group).leave()
  await expect.poll(async () => (await owner.view()).members).toEqual([ada.inboxId])
})

test.for(VERSIONS)('a %s client reads a backlog of several pages in a DM', async (sdk) => {
  const { members } = await setUp()
  const [ada, bo] = await Promise.all([members.create({ sdk }), members.create({ sdk })])
  const dm = await ada.createDm(bo.inboxId)

  await ada.in(dm).sendMany(numbered(130))

  expect(await bo.conversationIds()).toEqual([dm])
  expect(await bo.in(dm).texts()).toEqual(numbered(130))
  expect((await bo.in(dm).view()).members).toEqual([ada.inboxId, bo.inboxId].sort())
})

test('a member adds a device and revokes the others', async () => {
  const { members } = await setUp()
  const [ada, bo] = await Promise.all([members.create(), members.create()])
  const phone = await bo.addDevice()
  const first = await ada.createGroup([bo.inboxId])
  expect(await phone.conversationIds()).toEqual([first])

  await phone.revokeOtherDevices()

  const second = await ada.createGroup([bo.inboxId])
  expect((await ada.in(second).view()).installations).toEqual([ada.installationId, phone.installationId].sort())
})

test('a client paused by a minimum version resumes when a newer one opens its database', async () => {
  const { relay, members } = await setUp()
  const [ada, old] = await Promise.all([members.create(), members.create({ sdk: '4.6.0' })])
  const network = connectNetwork({ url: relay.url })
  onTestFinished(network.close)
  const group = await groupWithFloor(network, [ada.inboxId, old.inboxId], '1.10.0')
  await ada.in(group).send('missed')
  expect(await old.in(group).view()).toMatchObject({ pausedFor: '1.10.0' })
  expect(await old.in(group).texts()).toEqual([])

  const upgraded = await old.upgrade('6.0.0')
  await upgraded.in(group).send('back')

  expect(upgraded.installationId).toBe(old.installationId)
  expect(await upgraded.in(group).view()).toMatchObject({ pausedFor: undefined })
  expect(await upgraded.in(group).texts()).toEqual(['missed', 'back'])
  expect(await ada.in(group).texts()).toEqual(['missed', 'back'])
  await expect(old.conversationIds()).rejects.toThrow('was upgraded')
})

test('clients chat and stream through the faulty proxy, and get what a stall held back', async () => {
  const faults = await startFaultyNetwork((await openRelay()).url)
  const members = openMembers(faults.url)
  onTestFinished(faults.stop)
  onTestFinished(members.close)
  const [ada, bo] = await Promise.all([members.create(), members.create()])
  const group = await ada.createGroup([bo.inboxId])
  await bo.startStreaming()
  faults.streams.stall()
  void faults.fail('SendGroupMessages', { times: 1, when: 'after' })

  await ada.in(group).send('once')
  expect(await bo.streamedTexts()).toEqual([])
  faults.heal()

  await expect.poll(() => bo.streamedTexts()).toEqual(['once'])
})

test('clients carry on after the relay restarts', async () => {
  const { relay, members } = await setUp()
  const [ada, bo] = await Promise.all([members.create(), members.create()])
  const group = await ada.createGroup([bo.inboxId])
  await ada.in(group).send('before')

  await relay.stop()
  await openRelay({ databaseUrl: relay.databaseUrl, port: Number(new URL(relay.url).port) })

  await bo.in(group).send('after')
  expect(await bo.in(group).texts()).toEqual(['before', 'after'])
  expect(await ada.in(group).texts()).toEqual(['before', 'after'])
})

/** No official client can raise the minimum version, so the engine makes the group, adds the members and raises it. */
async function groupWithFloor(network: Network, add: InboxId[], floor: string): Promise<string> {
  const { installation, registration } = newcomer()
  await network.publishIdentityUpdate(registration)
  const around: Surroundings = {
    installation,
    protocolVersion: floor,
    now: new Date(),
    keyPackages: network.fetchKeyPackages,
    async histories(wanted) {
      const histories = new Map<InboxId, InboxHistory>()
      for (const [inboxId, log] of await network.fetchIdentityUpdates(new Map([...wanted].map(([id]) => [id, 0n])))) {
        for (const entry of log) {
          const before = histories.get(inboxId) ?? emptyHistory(inboxId)
          const outcome = await extendHistory(before, entry, network.verifySmartWallet)
          assert('history' in outcome)
          histories.set(inboxId, outcome.history)
        }
      }
      return histories
    },
  }

  let group = await createGroup({ ...around, policies: presetPolicies('XMTP_DEFAULT'), attributes: new Map() })
  for (const change of [{ add }, { attributes: new Map([[FIELDS.minVersion, floor]]) }]) {
    const prepared = await prepareCommit(group, change, around)
    assert(prepared.kind === 'prepared')
    await network.publishMessages([prepared.message])
    const sequence = sequenceOf((await network.newestCursors([group.id]))?.get(group.id) ?? START)
    const echo = await receive(prepared.conversation, { data: prepared.message.data, sequence }, around)
    assert(echo.kind === 'commit')
    await network.publishWelcomes(echo.welcomes)
    group = echo.conversation
  }
  return group.id
}
