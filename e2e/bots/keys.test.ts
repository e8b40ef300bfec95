import { asInboxId, asInstallationId, createKeyPackage, fromHex, generateWalletKey } from '@reeve/engine'
import { expect, onTestFinished, vi } from 'vitest'
import type { Api } from '../api.fixture.ts'
import { engineMember } from '../engine-member.fixture.ts'
import { expectAgreement, expectConversation, sql, startFaultyStack, test } from '../stack.fixture.ts'
import { operationsIn } from './bots.fixture.ts'
import { wallet } from './wallet.fixture.ts'

const DAY_MS = 24 * 3600 * 1000

const RESULTS = 'results { member error { code } devices { installationId added } }'

async function missingDevices(api: Api, { id }: { id: string }) {
  type Warnings = { warnings: { kind: string; inboxId: string }[] }
  const { warnings } = await api.read<Warnings>('group', id, 'warnings { kind inboxId }')
  return warnings.filter(({ kind }) => kind === 'DEVICE_MISSING').map(({ inboxId }) => inboxId)
}

test('key packages and leaf keys are replaced after 30 days, and the bot stays reachable', async ({
  reeve,
  api,
  member,
}) => {
  const [ada, host, bot] = await Promise.all([
    member(),
    engineMember(reeve.relayUrl),
    api.createBot({ invitations: 'ANYONE' }),
  ])
  const group = await api.createGroup(bot, [ada])
  const [{ id }] = await sql<{ id: string }>(reeve, 'SELECT id FROM "Installation" WHERE "botId" = $1', [bot.id])
  const offered = async () => [...(await host.network.fetchKeyPackages([asInstallationId(id)])).values()]
  const age = (days: number) =>
    sql(
      reeve,
      `UPDATE "KeyPackage" SET "createdAt" = "createdAt" - $2::interval, "expiresAt" = "expiresAt" - $2::interval
       WHERE "installationId" = $1`,
      [id, `${days} days`],
    )
  const first = await offered()
  const slow = await host.commit(await host.createGroup('Slow post'), { add: [asInboxId(bot.inboxId)] })

  await sql(reeve, `UPDATE "Lane" SET "leafKeySince" = now() - interval '31 days' WHERE "groupId" = $1`, [group.id])
  await age(31)
  // Nothing wakes the bot, so this waits for its upkeep, which comes once a minute.
  await expect.poll(offered, { interval: 1000, timeout: 120_000 }).not.toEqual(first)
  // A welcome that was sealed to the earlier package still opens.
  await host.network.publishWelcomes(slow.welcomes)
  await api.joined(bot, slow.conversation.id)

  const second = await offered()
  const nudge = await host.commit(await host.createGroup('Nudge'), { add: [asInboxId(bot.inboxId)] })
  await age(85)
  await host.network.publishWelcomes(nudge.welcomes)
  await expect.poll(offered).not.toEqual(second)
  await expect.poll(() => sql(reeve, 'SELECT FROM "KeyPackage" WHERE "installationId" = $1', [id])).toHaveLength(1)
  await expectConversation(api, await api.joined(bot, await ada.createGroup([bot.inboxId])), ada)

  await expect.poll(() => operationsIn(api, group, 'REFRESH_KEYS')).toEqual(['SUCCEEDED'])
  expect((await ada.in(group.conversationId).view()).epoch).toBe(String(Number(group.epoch) + 1))
  await expectConversation(api, group, ada)
})

test('the bot joins and governs a group that holds a leaf long past its lifetime', async ({ reeve, api }) => {
  const sleeper = wallet(reeve.relayUrl)
  const [device, host, bot] = await Promise.all([
    sleeper.addDevice(),
    engineMember(reeve.relayUrl),
    api.createBot({ invitations: 'ANYONE' }),
  ])
  const longAgo = new Date(Date.now() - 200 * DAY_MS)
  await sql(reeve, 'INSERT INTO relay.key_packages (installation_key, data) VALUES ($1, $2)', [
    fromHex(device.installationId),
    (await createKeyPackage(device.installation, longAgo)).bytes,
  ])
  onTestFinished(() => void vi.useRealTimers())
  vi.setSystemTime(longAgo)
  const founded = await host.commit(await host.createGroup('Old'), { add: [sleeper.inboxId] })
  vi.useRealTimers()

  const { conversation, welcomes } = await host.commit(founded.conversation, { add: [asInboxId(bot.inboxId)] })
  await host.network.publishWelcomes(welcomes)

  const group = await api.joined(bot, conversation.id)
  expect(group.members.nodes).toContainEqual({ inboxId: sleeper.inboxId, role: 'MEMBER', devices: 1 })
  await api.perform('updateGroup', { groupId: group.id, name: 'Revived' })
})

test('an add reports each device, and one that was left out gets in after a fresh upload', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const walletKey = generateWalletKey()
  const [cy, dormant] = [await member({ walletKey }), wallet(reeve.relayUrl)]
  const [tablet, onlyDevice] = await Promise.all([wallet(reeve.relayUrl, walletKey).addDevice(), dormant.addDevice()])
  const [group] = await Promise.all([
    api.createGroup(bot, [ada]),
    tablet.letPackageExpire(),
    onlyDevice.letPackageExpire(),
  ])

  const adding = await api.attempt('addMembers', { groupId: group.id, members: [cy.inboxId, dormant.inboxId] })

  expect(adding.status).toBe('PARTLY_SUCCEEDED')
  expect(await api.read('operation', adding.id, RESULTS)).toEqual({
    results: [
      {
        member: cy.inboxId,
        error: null,
        devices: [
          { installationId: cy.installationId, added: true },
          { installationId: tablet.installationId, added: false },
        ],
      },
      {
        member: dormant.inboxId,
        error: { code: 'NO_USABLE_DEVICE' },
        devices: [{ installationId: onlyDevice.installationId, added: false }],
      },
    ],
  })
  expect((await ada.in(group.conversationId).view()).members).not.toContain(dormant.inboxId)
  expect(await missingDevices(api, group)).toEqual([cy.inboxId])
  await api.perform('addMembers', { groupId: group.id, members: [bo.inboxId] })
  await api.perform('setRole', { groupId: group.id, member: cy.inboxId, role: 'ADMIN' })
  await expectAgreement(api, group, [bo, cy])

  const mend = { groupId: group.id, kind: 'DEVICE_MISSING', member: cy.inboxId }
  await expect(api.request('mendWarning', mend)).rejects.toMatchObject({ code: 'NO_USABLE_DEVICE' })
  await Promise.all([tablet.upload(), onlyDevice.upload()])
  await api.perform('mendWarning', mend)
  await api.perform('addMembers', { groupId: group.id, members: [dormant.inboxId] })

  expect(await missingDevices(api, group)).toEqual([])
  expect((await api.group(group)).members.nodes).toContainEqual({ inboxId: cy.inboxId, role: 'ADMIN', devices: 2 })
  await expectAgreement(api, group, [ada, cy])
  await expectConversation(api, group, cy)
})

test('key packages that go bad during an add keep nobody else out, and a member without a device is marked', async () => {
  const { api, member, network, relayUrl } = await startFaultyStack()
  const [ada, bo, cy, bot] = await Promise.all([member(), member(), member(), api.createBot()])
  const [early, late] = [wallet(relayUrl), wallet(relayUrl)]
  const [earlyPhone, latePhone] = await Promise.all([early.addDevice(), late.addDevice()])
  const [group] = await Promise.all([api.createGroup(bot, [ada]), earlyPhone.upload(), latePhone.upload()])

  // One expires before the commit is made, and one before it is published.
  void network.fail('QueryGroupMessages')
  const adding = await api.request('addMembers', {
    groupId: group.id,
    members: [early.inboxId, late.inboxId, bo.inboxId],
  })
  await earlyPhone.letPackageExpire()
  network.heal()
  await network.fail('SendGroupMessages')
  await latePhone.letPackageExpire()
  network.heal()

  const { results } = await api.ended(adding)
  expect(results.map(({ error }) => error?.code)).toEqual(['NO_USABLE_DEVICE', undefined, undefined])
  await expectAgreement(api, group, [ada, bo])

  // Their one leaf goes, and the device that replaces it offers no package.
  await late.addDevice()
  await latePhone.revoke()
  await api.perform('addMembers', { groupId: group.id, members: [cy.inboxId] })

  expect((await api.group(group)).members.nodes).toContainEqual({ inboxId: late.inboxId, role: 'MEMBER', devices: 0 })
  expect(await missingDevices(api, group)).toEqual([late.inboxId])
  await expectConversation(api, group, cy)
  await expectAgreement(api, group, [ada, cy])
})
