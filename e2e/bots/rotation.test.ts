import { setTimeout as sleep } from 'node:timers/promises'
import { toHex } from '@reeve/engine'
import type { Member, RunningReeve } from '@reeve/testkit'
import { expect } from 'vitest'
import type { Bot } from '../api.fixture.ts'
import { expectAgreement, expectConversation, sql, startFaultyStack, test } from '../stack.fixture.ts'
import { announcementsSeenBy, importBot, usageOf, waitingInvitations } from './bots.fixture.ts'
import { wallet } from './wallet.fixture.ts'

/** Oldest first. */
async function installationsOf(reeve: RunningReeve, { id }: Bot) {
  const query = 'SELECT id FROM "Installation" WHERE "botId" = $1 ORDER BY "createdAt"'
  return (await sql<{ id: string }>(reeve, query, [id])).map((row) => row.id)
}

/** The API lists no DM, so this asks the database. */
async function storedFrom(reeve: RunningReeve, { inboxId }: Member) {
  const query = `SELECT "messageId" FROM "Message" WHERE "senderInboxId" = $1 AND kind = 'text'`
  return (await sql<{ messageId: string }>(reeve, query, [inboxId])).map(({ messageId }) => messageId).sort()
}

/** Keeps writing in each conversation until `work` has ended, and gives the ids of what was sent. */
async function chatterDuring(member: Member, conversationIds: string[], work: () => Promise<unknown>) {
  const sent: string[] = []
  let ended = false
  async function chatter() {
    for (let last = false; !last; await sleep(100)) {
      last = ended
      for (const id of conversationIds) sent.push(await member.in(id).send(`Message ${sent.length}`))
    }
  }
  await Promise.all([
    chatter(),
    work().finally(() => {
      ended = true
    }),
  ])
  return sent.sort()
}

async function expectOnlyInstallation(member: Member, conversationIds: string[], installationId: string) {
  for (const id of conversationIds) {
    expect((await member.in(id).view()).installations).toEqual([member.installationId, installationId].sort())
  }
}

test('two rotations amid chatter in groups and a DM miss no message, and repeat none', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const groups = [await api.createGroup(bot, [ada]), await api.createGroup(bot, [ada])]
  const conversationIds = [...groups.map(({ conversationId }) => conversationId), await ada.createDm(bot.inboxId)]

  const sent = await chatterDuring(ada, conversationIds, async () => {
    const first = await api.request('rotateBotInstallation', { botId: bot.id })
    await expect(api.request('rotateBotInstallation', { botId: bot.id })).rejects.toThrow(/already being replaced/)
    await api.perform('sendMessage', { groupId: groups[0].id, text: 'Meanwhile' })
    expect(await api.ended(first)).toMatchObject({ status: 'SUCCEEDED' })
    await api.perform('rotateBotInstallation', { botId: bot.id })
  })

  await expect.poll(() => storedFrom(reeve, ada)).toEqual(sent)
  const [first, second, third] = await installationsOf(reeve, bot)
  await expectOnlyInstallation(ada, conversationIds, third)
  expect(await usageOf(api, bot)).toEqual({ installations: 1, identityUpdates: 5 })
  const secrets = `SELECT FROM "MlsPart" p JOIN "Lane" l ON l.id = p."laneId" WHERE l."installationId" = ANY($1)
    UNION ALL SELECT FROM "KeyPackage" WHERE "installationId" = ANY($1)`
  expect(await sql(reeve, secrets, [[first, second]])).toEqual([])

  expect((await ada.in(conversationIds[0]).texts()).filter((text) => text === 'Meanwhile')).toHaveLength(1)
  for (const group of groups) {
    await expectConversation(api, group, ada)
    await expectAgreement(api, group, [ada])
    expect(await announcementsSeenBy(ada, group)).toHaveLength(1)
  }
})

test("a member's app may bring the new installation in first, and Reeve may be killed midway", {
  timeout: 400_000,
}, async () => {
  const { reeve, network, api, member } = await startFaultyStack()
  const [ada, bo, bot] = await Promise.all([member(), member(), api.createBot()])
  const [theirs, ours] = [await api.createGroup(bot, [ada], 'ALL_MEMBERS'), await api.createGroup(bot, [ada])]
  const dm = await ada.createDm(bot.inboxId)
  const conversationIds = [theirs.conversationId, ours.conversationId, dm]
  await expect.poll(() => sql(reeve, `SELECT FROM "Lane" WHERE status = 'ACTIVE'`)).toHaveLength(3)
  const sent: string[] = []
  async function killAndWrite(ids: string[]) {
    await reeve.kill()
    network.heal()
    for (const id of ids) sent.push(await ada.in(id).send(`While it is down ${sent.length}`))
  }

  const granting = network.hold('PublishIdentityUpdate', { when: 'after' })
  const rotation = await api.request('rotateBotInstallation', { botId: bot.id })
  await granting.reached
  await api.mutate('pauseOperation', { operationId: rotation.id })
  await killAndWrite([theirs.conversationId, dm])
  // Ada is a plain member, and has used up her quota of invitations. Her add brings everyone's devices up to date.
  await ada.in(theirs.conversationId).addMembers([bo.inboxId])
  await sql(
    reeve,
    `INSERT INTO "Invitation" (id, "laneId", status, "inviterInboxId", "epochAuthenticator", cursor)
     SELECT n, l.id, 'DECLINED', $1, n, l.cursor FROM "Lane" l, generate_series(1, 200) n WHERE l."groupId" = $2`,
    [ada.inboxId, theirs.id],
  )
  const newGroupId = await bo.createGroup([bot.inboxId, ada.inboxId])
  await reeve.start()

  // The new group has invited both installations, and one answer does.
  const [{ id: invitationId }] = await waitingInvitations(api, bot, 2, newGroupId)
  await api.mutate('answerInvitation', { invitationId, accept: true })
  const newGroup = await api.joined(bot, newGroupId)

  const revoking = network.hold('PublishIdentityUpdate', { when: 'after' })
  await api.mutate('resumeOperation', { operationId: rotation.id })
  await revoking.reached
  await killAndWrite(conversationIds)
  await reeve.start()

  expect(await api.ended(rotation)).toMatchObject({ status: 'SUCCEEDED' })
  await expect.poll(() => storedFrom(reeve, ada)).toEqual(sent.sort())
  const [old, current] = await installationsOf(reeve, bot)
  await expectOnlyInstallation(ada, conversationIds.slice(1), current)
  expect((await bo.in(theirs.conversationId).view()).installations).not.toContain(old)
  expect(await usageOf(api, bot)).toEqual({ installations: 1, identityUpdates: 3 })
  await waitingInvitations(api, bot, 0)
  for (const group of [theirs, ours, newGroup]) {
    await expectConversation(api, group, ada)
    expect(await announcementsSeenBy(ada, group)).toHaveLength(1)
  }
})

test('a rotation needs room for one of 10 installations, and two of 256 updates', async ({ reeve, api, bot }) => {
  const owner = wallet(reeve.relayUrl)
  const devices = []
  for (let count = 0; count < 9; count++) devices.push(await owner.addDevice())
  const imported = await importBot(api, bot.communityId, toHex(owner.walletKey))
  const rotate = () => api.attempt('rotateBotInstallation', { botId: imported.id })

  await expect(rotate()).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('10 installations'),
  })

  for (const device of devices) await device.revoke()
  for (let updates = 19; updates < 253; updates += 2) await (await owner.addDevice()).revoke()
  expect(await rotate()).toMatchObject({ status: 'SUCCEEDED' })

  await expect(rotate()).rejects.toThrow(/255 of the 256/)
  expect(await usageOf(api, imported)).toEqual({ installations: 1, identityUpdates: 255 })
})
