import { randomBytes } from 'node:crypto'
import { asConversationId, asInboxId, LOG_SIGNER_FIELD, readLog, signVerdict } from '@reeve/engine'
import { START } from '@reeve/network'
import { describe, expect, vi } from 'vitest'
import { expectAgreement, expectConversation, sql } from '../stack.fixture.ts'
import { testForkedBots } from './forked-bots.fixture.ts'
import { SLOWLY, test, withholdNextCommit } from './forks.fixture.ts'

vi.setConfig({ maxConcurrency: 12 })

// These mostly wait for the bot's timers, each in a community of its own.
describe.concurrent('forks', { timeout: 330_000 }, () => {
  testForkedBots()

  test("a member who misses a commit learns of it from the bot's commit log, and is mended on request", async ({
    world,
  }) => {
    const { api, membersLine } = world
    const [bot, ada, unlucky] = await Promise.all([api.createBot(), world.member(), world.unluckyMember()])
    const group = await api.createGroup(bot, [ada, unlucky])
    await expectConversation(api, group, unlucky)
    withholdNextCommit(membersLine, group)
    for (const name of ['Missed', 'Unreadable']) await api.perform('updateGroup', { groupId: group.id, name })
    const { epoch } = await api.group(group)
    await expect
      .poll(() => world.health(group), SLOWLY)
      .toMatchObject({ commitLog: 'PUBLISHING', commitLogEpoch: epoch })
    await Promise.all([ada, unlucky].map((each) => each.in(group.conversationId).view()))
    await ada.in(group.conversationId).send('An app checks only groups that it has written in')

    const [healthy, bo] = await Promise.all([ada.upgrade(ada.sdk), unlucky.upgrade(unlucky.sdk)])
    await expect.poll(async () => (await bo.in(group.conversationId).view()).commitLogForked).toBe(true)
    await expect
      .poll(async () => (await healthy.in(group.conversationId).view()).remoteCommitLog)
      .toContain(`applied_epoch_number: ${epoch}`)
    expect((await healthy.in(group.conversationId).view()).commitLogForked).not.toBe(true)

    await bo.sendDm(bot.inboxId, '/mend nothing like it')
    await expect.poll(() => bo.dmTextsFrom(bot.inboxId)).toContainEqual(expect.stringContaining('/mend Unreadable'))
    const before = BigInt((await api.group(group)).epoch)
    await bo.sendDm(bot.inboxId, '/mend')

    await expect.poll(async () => (await bo.in(group.conversationId).view()).epoch, SLOWLY).toBe(String(before + 1n))
    await expectConversation(api, group, bo)
    await expectAgreement(api, group, [healthy, bo])
    expect(await api.audit(bot)).toContainEqual(
      expect.objectContaining({ action: 'mend.requested', actor: { kind: 'MEMBER', name: bo.inboxId } }),
    )
  })

  test('a forked member is mended by an operator, and keeps their role', async ({ world }) => {
    const { api, membersLine } = world
    const [bot, bo] = await Promise.all([api.createBot(), world.unluckyMember()])
    const group = await api.createGroup(bot, [bo])
    await expectConversation(api, group, bo)
    withholdNextCommit(membersLine, group)
    await api.perform('setRole', { groupId: group.id, member: bo.inboxId, role: 'SUPER_ADMIN' })
    await api.perform('sendMessage', { groupId: group.id, text: 'Lost on Bo' })
    expect(await bo.in(group.conversationId).texts()).not.toContain('Lost on Bo')

    const refusal = (input: object) => expect(api.request('mendFork', { groupId: group.id, ...input })).rejects
    await refusal({ member: bot.inboxId }).toMatchObject({ code: 'BAD_INPUT' })
    await refusal({ member: 'a'.repeat(64) }).toMatchObject({ code: 'NOT_FOUND' })
    await refusal({ member: bo.inboxId, installationId: 'a'.repeat(64) }).toMatchObject({ code: 'NOT_FOUND' })
    expect((await api.perform('mendFork', { groupId: group.id, member: bo.address })).steps).toHaveLength(1)

    await expectAgreement(api, group, [bo])
    await expectConversation(api, group, bo)
    expect((await api.roles(group))[bo.inboxId]).toBe('SUPER_ADMIN')
  })

  test("a forked member is mended on XMTP's own request, here from a bot that its witness warned", async ({
    world,
  }) => {
    const { api, botsLine, reeve } = world
    const [guest, ada] = await Promise.all([api.createBot({ invitations: 'ANYONE' }), world.member()])
    const host = await api.createBot()
    const hosted = await api.createGroup(host, [ada, guest])
    const visited = await api.joined(guest, hosted.conversationId)
    await expectConversation(api, hosted, ada)
    await expectAgreement(api, visited, [ada])
    await api.mutate('addWitness', { groupId: hosted.id, witness: guest.inboxId })
    await api.mutate('addWitness', { groupId: visited.id, witness: host.inboxId })

    // The commit log would give the guest the same news, and might be first.
    await sql(reeve, `UPDATE "CommitLog" SET "dueAt" = now() + interval '1 day' WHERE "groupId" = $1`, [visited.id])

    // Both bots are behind one proxy, so the guest is held back until the host has read the commit.
    await sql(reeve, `UPDATE "Lane" SET status = 'INVITED', version = version + 1 WHERE "groupId" = $1`, [visited.id])
    await api.perform('updateGroup', { groupId: hosted.id, name: 'Elsewhere' })
    const [{ cursor }] = await sql<{ cursor: string }>(reeve, 'SELECT cursor FROM "Lane" WHERE "groupId" = $1', [
      hosted.id,
    ])
    botsLine.messages.withhold(({ sequence }) => sequence === BigInt(cursor))
    await sql(reeve, `UPDATE "Lane" SET status = 'ACTIVE', version = version + 1 WHERE "groupId" = $1`, [visited.id])

    await expect.poll(() => world.forks(visited), SLOWLY).toMatchObject([{ evidence: 'WITNESS', outcome: 'READDED' }])
    expect(await api.audit(host)).toContainEqual(
      expect.objectContaining({ action: 'mend.requested', actor: { kind: 'MEMBER', name: guest.inboxId } }),
    )
    await expectAgreement(api, visited, [ada])
  })

  test("a stranger's bytes stop a bot only until a member writes", async ({ world }) => {
    const { api, network } = world
    const [bot, ada] = await Promise.all([api.createBot(), world.member()])
    const group = await api.createGroup(bot, [ada])
    await expectConversation(api, group, ada)
    const id = asConversationId(group.conversationId)
    async function claimNextEpoch(): Promise<void> {
      const data = Buffer.from((await network.fetchMessages(id, START)).items[0].data)
      // After the version, the wire format and the 16 bytes of the group id with their length.
      data.writeBigUInt64BE(BigInt((await api.group(group)).epoch) + 1n, 21)
      randomBytes(8).copy(data, data.length - 8)
      await network.publishMessages([{ data, senderHmac: randomBytes(32), shouldPush: false }])
    }

    await claimNextEpoch()
    await world.expectStatus(group, 'FORKED')
    await expectConversation(api, group, ada)
    expect(await world.forks(group)).toMatchObject([{ outcome: 'FALSE_ALARM' }])

    await claimNextEpoch()
    await expect.poll(async () => (await world.health(group)).status).toBe('SUSPECTED')
    await expectConversation(api, group, ada)
    expect(await world.forks(group)).toHaveLength(1)
    expect((await world.health(group)).status).toBe('NO_SIGN')
  })

  test("a member's false log entry stops a bot only until an operator dismisses it", async ({ world }) => {
    const { api, network } = world
    const bot = await api.createBot({ invitations: 'ANYONE' })
    const [signer, liar] = [randomBytes(32), await world.engineMember()]
    const keyed = await liar.commit(await liar.createGroup('Rumours'), {
      attributes: new Map([[LOG_SIGNER_FIELD, signer.toString('hex')]]),
    })
    const {
      conversation: { id },
      welcomes,
    } = await liar.commit(keyed.conversation, { add: [asInboxId(bot.inboxId)] })
    const forged = { sequence: 2n ** 64n - 1n, applied: true, before: '', epoch: 7n, authenticator: 'ab'.repeat(32) }
    await network.publishCommitLog([{ id, ...signVerdict(id, forged, signer) }])
    await network.publishWelcomes(welcomes)
    const group = await api.joined(bot, id)

    await world.expectStatus(group, 'FORKED')
    const [fork] = await world.forks(group)
    expect(fork.evidence).toBe('COMMIT_LOG')
    await api.mutate('dismissFork', { forkId: fork.id })

    await world.expectStatus(group, 'ACTIVE')
    await api.perform('sendMessage', { groupId: group.id, text: 'Back' })
    expect(await world.forks(group)).toMatchObject([{ outcome: 'DISMISSED' }])
  })

  test('in a group without a log key, the bot starts the log and then shares its key', async ({ world }) => {
    const { api, network } = world
    const bot = await api.createBot({ invitations: 'ANYONE' })
    const founder = await world.engineMember()
    const superAdmins = new Set([founder.inboxId, asInboxId(bot.inboxId)])
    const {
      conversation: { id },
      welcomes,
    } = await founder.commit(await founder.createGroup('Old'), { add: [...superAdmins], superAdmins })
    await network.publishWelcomes(welcomes)
    const group = await api.joined(bot, id)
    await api.perform('updateGroup', { groupId: group.id, name: 'Renamed' })

    const operations = () => api.all('group', group.id, 'operations', 'kind status')
    await expect.poll(operations, SLOWLY).toContainEqual({ kind: 'SHARE_LOG_KEY', status: 'SUCCEEDED' })
    const log = (await network.fetchCommitLogs(new Map([[id, START]])))?.get(id)?.items ?? []
    expect(readLog(id, { key: undefined, head: undefined }, log).head?.epoch).toBeGreaterThanOrEqual(2n)
  })
})
