import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'
import type { Api, Bot, Group } from '../api.fixture.ts'
import { expectAgreement, test } from '../stack.fixture.ts'
import {
  createGroups,
  fieldOf,
  reportOf,
  requireApproval,
  resultsOf,
  steer,
  unreachableInbox,
  viewOf,
} from './fleet.fixture.ts'

async function groupsLedBy(api: Api, bot: Bot, leader: Member, count: number): Promise<Group[]> {
  const groups = await createGroups(api, bot, count, [leader])
  for (const { id } of groups)
    await api.perform('setRole', { groupId: id, member: leader.inboxId, role: 'SUPER_ADMIN' })
  return groups
}

test('someone leaves the team, and a second operator approves handing their role over everywhere', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const { communityId } = bot
  const [ada, bo] = await Promise.all([member(), member()])
  const groups = await groupsLedBy(api, bot, ada, 2)
  const elsewhere = await api.createGroup(bot, [ada])
  const noor = await requireApproval(reeve.url, api, bot)
  expect(await api.read('community', communityId, 'superAdmins { inboxId groupCount }')).toEqual({
    superAdmins: [
      { inboxId: bot.inboxId, groupCount: 3 },
      { inboxId: ada.inboxId, groupCount: 2 },
    ],
  })

  const rotation = await api.request('rotateSuperAdminInGroups', { communityId, from: ada.address, to: bo.address })
  expect(await reportOf(api, rotation)).toMatchObject({ status: 'AWAITING_APPROVAL', viewerCanApprove: false })
  expect((await reportOf(noor, rotation)).viewerCanApprove).toBe(true)
  await steer(noor, 'approve', rotation)
  await api.ended(rotation)

  expect(await reportOf(api, rotation)).toMatchObject({
    status: 'SUCCEEDED',
    summary: `Hand the super admin role of ${ada.address} to ${bo.address} in 2 groups.`,
    approvedBy: 'Noor',
    progress: { total: 2, succeeded: 2 },
  })
  for (const group of groups) {
    expect((await viewOf(bo, group)).superAdmins).toEqual([bot.inboxId, bo.inboxId].sort())
    await expectAgreement(api, group, [ada, bo])
  }
  expect((await viewOf(ada, elsewhere)).members).not.toContain(bo.inboxId)
})

test('a rotation waits for its time, and covers a group that they came to lead meanwhile', async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const [first] = await groupsLedBy(api, bot, ada, 1)
  const input = { communityId: bot.communityId, from: ada.inboxId, to: bo.inboxId }

  const tomorrow = new Date(Date.now() + 86_400_000).toISOString()
  const distant = await api.request('rotateSuperAdminInGroups', { ...input, startAt: tomorrow })
  await expect
    .poll(() => reportOf(api, distant))
    .toMatchObject({ stage: 'Waiting for the set time', waitsUntil: tomorrow })
  const [second] = await groupsLedBy(api, bot, ada, 1)
  expect((await viewOf(ada, first)).superAdmins).toContain(ada.inboxId)
  expect(await steer(api, 'cancel', distant)).toMatchObject({ status: 'CANCELLED', progress: { cancelled: 1 } })

  const startAt = new Date(Date.now() + 1500)
  const near = await api.request('rotateSuperAdminInGroups', { ...input, startAt })
  await steer(api, 'pause', near)
  const [third] = await groupsLedBy(api, bot, ada, 1)
  await steer(api, 'resume', near)
  await api.ended(near)

  const { finishedAt } = await api.read<{ finishedAt: string }>('operation', near.id, 'finishedAt')
  expect(Date.parse(finishedAt)).toBeGreaterThan(startAt.getTime())
  for (const group of [first, second, third]) {
    expect((await viewOf(ada, group)).superAdmins).toEqual([bot.inboxId, bo.inboxId].sort())
  }
})

test('a successor who must answer gets the role only after writing back', async ({ reeve, api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const [group] = await groupsLedBy(api, bot, ada, 1)
  const input = { communityId: bot.communityId, from: ada.inboxId, successorMustAnswer: true }

  const toNobody = await api.attempt('rotateSuperAdminInGroups', {
    ...input,
    to: await unreachableInbox(reeve.relayUrl),
  })
  expect(toNobody).toMatchObject({ status: 'FAILED', error: { code: 'SUCCESSOR_SILENT' } })

  const rotation = await api.request('rotateSuperAdminInGroups', { ...input, to: bo.inboxId })
  await expect.poll(async () => (await reportOf(api, rotation)).stage).toBe('Waiting for the successor to answer')
  const [dm, ...others] = await bo.conversationIds()
  expect(others).toEqual([])
  expect(await bo.in(dm).texts()).toEqual([expect.stringMatching(/^Allotments is about to make you a super admin/)])
  expect((await viewOf(ada, group)).superAdmins).toContain(ada.inboxId)

  await bo.in(dm).send('I am here')

  expect((await api.ended(rotation)).status).toBe('SUCCEEDED')
  expect((await viewOf(bo, group)).superAdmins).toEqual([bot.inboxId, bo.inboxId].sort())
})

test('the bot gives up its own role only with giveUpControl, and then says what it cannot do', async ({
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const groups = await createGroups(api, bot, 2, [ada])
  const input = { communityId: bot.communityId, from: bot.inboxId, to: ada.inboxId, groupIds: [groups[0].id] }

  await expect(api.request('rotateSuperAdminInGroups', input)).rejects.toMatchObject({ code: 'CONFIRMATION_REQUIRED' })
  const rotation = await api.perform('rotateSuperAdminInGroups', { ...input, giveUpControl: true })

  expect(await resultsOf(api, rotation)).toMatchObject([{ group: { id: groups[0].id }, status: 'SUCCEEDED' }])
  expect((await viewOf(ada, groups[0])).superAdmins).toEqual([ada.inboxId])
  expect((await viewOf(ada, groups[1])).superAdmins).toEqual([bot.inboxId])
  expect(await fieldOf(api, groups[0], 'rightsTheBotLacks')).toContain('appoint super admins')
})
