import { expect } from 'vitest'
import { lapsesOf } from '../monitoring/monitoring.fixture.ts'
import { expectAgreement, expectConversation, sql } from '../stack.fixture.ts'
import { SLOWLY, test, withholdNextCommit } from './forks.fixture.ts'

/** Part of the one file of fork tests, so that all share a product and wait for its timers together. */
export function testForkedBots(): void {
  test('a bot that misses a commit stops and says so, and reads on when the network delivers it after all', async ({
    world,
  }) => {
    const { api, botsLine } = world
    const [bot, ada] = await Promise.all([api.createBot(), world.member()])
    const group = await api.createGroup(bot, [ada], 'XMTP_DEFAULT')
    await expectConversation(api, group, ada)

    const fault = withholdNextCommit(botsLine, group)
    await ada.in(group.conversationId).rename('Elsewhere')
    await ada.in(group.conversationId).send('Can you read this?')

    await expect.poll(async () => (await world.health(group)).status).toBe('SUSPECTED')
    await world.expectStatus(group, 'FORKED')
    expect(await world.health(group)).toMatchObject({ status: 'FORKED', rescuers: [] })
    await expect(api.request('sendMessage', { groupId: group.id, text: 'Hi' })).rejects.toMatchObject({
      code: 'GROUP_FORKED',
    })
    await expect.poll(() => lapsesOf(api, bot)).toMatchObject([{ cause: 'BOT_FORKED', group: { id: group.id } }])

    fault.lift()

    await expect.poll(() => api.texts(group), SLOWLY).toContain('Can you read this?')
    expect(await world.forks(group)).toMatchObject([{ evidence: 'TRAFFIC', outcome: 'REREAD' }])
    expect((await api.audit(bot)).map(({ action }) => action)).toEqual(
      expect.arrayContaining(['group.forked', 'fork.ended']),
    )
    await expectAgreement(api, group, [ada])
  })

  test('a forked bot comes back as a new installation where it is the only super admin', async ({ world }) => {
    const { api, botsLine } = world
    const [bot, ada] = await Promise.all([api.createBot(), world.member()])
    const group = await api.createGroup(bot, [ada], 'XMTP_DEFAULT')
    await expectConversation(api, group, ada)
    withholdNextCommit(botsLine, group)
    await ada.in(group.conversationId).rename('Elsewhere')
    await ada.in(group.conversationId).send('Anyone?')
    await world.expectStatus(group, 'FORKED')

    await api.perform('rotateBotInstallation', { botId: bot.id, abandonUnreachable: true })
    const waiting = async () => {
      await ada.in(group.conversationId).send('Still there?')
      return api.all<{ id: string }>('community', bot.communityId, 'invitations', 'id')
    }
    await expect.poll(waiting, { ...SLOWLY, interval: 3000 }).toHaveLength(1)
    await api.mutate('answerInvitation', { invitationId: (await waiting())[0].id, accept: true })

    await world.expectStatus(group, 'ACTIVE')
    await expectConversation(api, group, ada)
    await expect.poll(() => world.forks(group), SLOWLY).toMatchObject([{ outcome: 'REPLACED' }])
    expect((await world.health(group)).status).toBe('NO_SIGN')
  })

  test('a forked bot is added again by a super admin, whose app it asks, even after it went on along a branch of its own', async ({
    world,
  }) => {
    const { api, botsLine } = world
    const [bot, ada] = await Promise.all([api.createBot({ invitations: 'ANYONE' }), world.member()])
    const group = await api.joined(bot, await ada.createGroup([bot.inboxId]))
    await ada.in(group.conversationId).addSuperAdmin(bot.inboxId)
    await expectConversation(api, group, ada)

    withholdNextCommit(botsLine, group)
    await ada.in(group.conversationId).rename('Elsewhere')
    // An app tends the commit log when it starts, and then every five minutes.
    let app = await ada.upgrade(ada.sdk)
    for (const name of ['One', 'Two', 'Three']) await api.perform('updateGroup', { groupId: group.id, name })
    await app.in(group.conversationId).sendMany(['Who', 'is', 'there?'])

    await expect.poll(async () => (await world.forks(group))[0]?.askedAt, SLOWLY).toEqual(expect.any(String))
    expect(await world.health(group)).toMatchObject({ status: 'FORKED', rescuers: [ada.inboxId] })
    const restartApp = async () => {
      await app.conversationIds()
      app = await app.upgrade(app.sdk)
      return (await api.group(group)).status
    }
    await expect.poll(restartApp, { ...SLOWLY, interval: 4000 }).toBe('ACTIVE')

    expect(await world.forks(group)).toMatchObject([{ outcome: 'READDED' }])
    await expectConversation(api, group, app)
    await expectAgreement(api, group, [app])
  })

  test("a bot learns of a missed commit in a quiet group from another super admin's commit log", async ({ world }) => {
    const { api, botsLine } = world
    const [bot, founder] = await Promise.all([api.createBot({ invitations: 'ANYONE' }), world.member()])
    const group = await api.joined(bot, await founder.createGroup([bot.inboxId]))
    await expect.poll(() => api.texts(group)).not.toEqual([])
    withholdNextCommit(botsLine, group)
    await founder.in(group.conversationId).rename('Elsewhere')
    const ada = await founder.upgrade(founder.sdk)

    const readLogNow = async () => {
      await sql(world.reeve, 'UPDATE "CommitLog" SET "dueAt" = now() WHERE "groupId" = $1', [group.id])
      return world.forks(group)
    }
    await expect.poll(readLogNow, { ...SLOWLY, interval: 5000 }).toMatchObject([{ evidence: 'COMMIT_LOG' }])
    await world.expectStatus(group, 'FORKED')
    expect((await world.health(group)).commitLog).toBe('READING')

    await ada.in(group.conversationId).removeMembers([bot.inboxId])
    await ada.in(group.conversationId).addMembers([bot.inboxId])
    await world.expectStatus(group, 'ACTIVE')
    await expectConversation(api, group, ada)
  })
}
