import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'
import type { Api, Group } from '../api.fixture.ts'
import { expectAgreement, test } from '../stack.fixture.ts'
import { AT_ONCE, createGroups, depose, idsOf, reportOf, resultsOf, steer, viewOf } from './fleet.fixture.ts'

const floorsOf = (api: Api, groups: Group[]) =>
  Promise.all(groups.map(async (group) => (await api.group(group)).minVersion))

const reachesStage = (api: Api, operation: { id: string }, stage: string) =>
  expect.poll(async () => (await reportOf(api, operation)).stage).toBe(stage)

async function laggardsOf(api: Api, { id }: { id: string }): Promise<string[]> {
  type Answer = { rollout: { laggards: { nodes: { inboxId: string }[] } } }
  const { rollout } = await api.read<Answer>('operation', id, 'rollout { laggards { nodes { inboxId } } }')
  return rollout.laggards.nodes.map(({ inboxId }) => inboxId)
}

async function directTexts(member: Member, groups: Group[]): Promise<string[]> {
  const dms = (await member.conversationIds()).filter((id) => groups.every((group) => group.conversationId !== id))
  return (await Promise.all(dms.map((id) => member.in(id).texts()))).flat()
}

test('a rollout announces itself, writes once to each who may pause, and then gives them time', async ({
  api,
  bot,
  member,
}) => {
  const [old, next] = await Promise.all([member({ sdk: '4.6.0' }), member({ sdk: 'nightly' })])
  const groups = await createGroups(api, bot, 2, [old, next])

  const input = { communityId: bot.communityId, version: '1.10.0', announcement: 'Please update by Friday.' }
  const rollout = await api.request('rollOutMinVersion', input)
  await reachesStage(api, rollout, 'Giving members time to upgrade')
  expect((await reportOf(api, rollout)).summary).toContain('Members get 7 days')

  for (const group of groups) expect(await old.in(group.conversationId).texts()).toContain('Please update by Friday.')
  expect(await directTexts(old, groups)).toEqual([expect.stringMatching(/Allotments.*1\.10\.0 or later/)])
  expect(await directTexts(next, groups)).toEqual([])
  await expect.poll(async () => (await reportOf(api, rollout)).waitsUntil).not.toBeNull()
  await expect(api.request('removeLaggards', { operationId: rollout.id, members: [old.inboxId] })).rejects.toThrow(
    /grace period has not ended/,
  )

  expect(await steer(api, 'cancel', rollout)).toMatchObject({ status: 'CANCELLED', progress: { cancelled: 2 } })
  expect(await floorsOf(api, groups)).toEqual([null, null])
  expect((await viewOf(old, groups[0])).pausedFor).toBeUndefined()
})

test('the smallest group goes first, and the waves wait their turn', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const groups = [...(await createGroups(api, bot, 3, [ada, bo])), await api.createGroup(bot, [ada])]

  const rollout = await api.request('rollOutMinVersion', {
    ...{ communityId: bot.communityId, version: '1.6.0', ...AT_ONCE },
    ...{ canaryGroups: 1, waveSize: 2, secondsBetweenWaves: 3600 },
  })
  await reachesStage(api, rollout, 'Waiting before wave 1 of 2')

  expect(await floorsOf(api, groups)).toEqual([null, null, null, '1.6.0'])
  expect((await reportOf(api, rollout)).progress).toMatchObject({ total: 4, succeeded: 1 })
})

test('those who show no sign of upgrading are listed, and removed once an operator confirms', async ({
  api,
  bot,
  member,
}) => {
  const [ada, old, late] = await Promise.all([member(), member({ sdk: '4.6.0' }), member({ sdk: '4.6.0' })])
  const groups = await createGroups(api, bot, 3, [ada, old, late])

  const input = { communityId: bot.communityId, version: '1.10.0', canaryGroups: 1, waveSize: 1, ...AT_ONCE }
  const rollout = await api.perform('rollOutMinVersion', input)

  for (const group of groups) expect((await viewOf(old, group)).pausedFor).toBe('1.10.0')
  await ada.in(groups[0].conversationId).send('Still here')
  await expect.poll(() => laggardsOf(api, rollout)).toEqual([old.inboxId, late.inboxId].sort())

  const upgraded = await late.upgrade('6.0.0')
  await upgraded.in(groups[1].conversationId).send('Updated at last')
  await expect.poll(() => laggardsOf(api, rollout)).toEqual([old.inboxId])
  await expect(api.request('removeLaggards', { operationId: rollout.id, members: [late.inboxId] })).rejects.toThrow(
    /None of these/,
  )
  await api.perform('removeLaggards', { operationId: rollout.id, members: [old.inboxId, late.inboxId] })

  for (const group of groups) {
    expect((await viewOf(ada, group)).members).toEqual([bot.inboxId, ada.inboxId, late.inboxId].sort())
  }
  await expectAgreement(api, groups[0], [ada, upgraded])
  expect(await laggardsOf(api, rollout)).toEqual([])
})

test('a rollout pauses itself when a canary fails, and goes on when an operator resumes it', async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const groups = [await api.createGroup(bot, [ada]), await api.createGroup(bot, [ada, bo])]
  const rollout = await api.request('rollOutMinVersion', {
    ...{ communityId: bot.communityId, groupIds: idsOf(groups), version: '1.6.0', canaryGroups: 1, ...AT_ONCE },
    startAt: new Date(Date.now() + 2000),
  })
  await steer(api, 'pause', rollout)
  await depose(api, bot, groups[0], ada)
  await steer(api, 'resume', rollout)

  await reachesStage(api, rollout, 'The raise failed in one of the first groups')
  expect(await reportOf(api, rollout)).toMatchObject({ status: 'RUNNING', held: true })
  expect(await floorsOf(api, groups)).toEqual([null, null])

  await steer(api, 'resume', rollout)

  expect((await api.ended(rollout)).status).toBe('PARTLY_SUCCEEDED')
  expect((await resultsOf(api, rollout)).map(({ error }) => error)).toEqual([
    { code: 'POLICY_DENIED', message: expect.stringContaining('The bot is only a plain member here') },
    null,
  ])
  expect(await floorsOf(api, groups)).toEqual([null, '1.6.0'])
})

test('a raise rides in the same commit as an add, and as a removal', async ({ api, bot, member }) => {
  const [ada, bo, old] = await Promise.all([member(), member(), member({ sdk: '4.6.0' })])
  const [joining, leaving] = [await api.createGroup(bot, [ada, old]), await api.createGroup(bot, [ada, bo, old])]
  const before = await Promise.all([joining, leaving].map((group) => api.group(group)))

  await api.perform('addMembers', { groupId: joining.id, members: [bo.inboxId], minVersion: '1.10.0' })
  await api.perform('removeMembers', { groupId: leaving.id, members: [bo.inboxId], minVersion: '1.10.0' })

  for (const group of before) {
    expect((await viewOf(ada, group)).epoch).toBe(String(Number(group.epoch) + 1))
    expect(await viewOf(old, group)).toMatchObject({ pausedFor: '1.10.0', epoch: group.epoch })
  }
  expect((await viewOf(ada, joining)).members).toContain(bo.inboxId)
  expect((await viewOf(ada, leaving)).members).not.toContain(bo.inboxId)
})

test('a message that needs a version waits for the raise, and holds nothing else up', async ({ api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const groupId = group.id
  const texts = async () => (await ada.in(group.conversationId).texts()).slice(-2)

  const waiting = await api.request('sendMessage', { groupId, text: 'For new apps', needsVersion: '1.10.0' })
  await api.perform('raiseMinVersion', { groupId, version: '1.9.0' })
  await api.perform('sendMessage', { groupId, text: 'For all' })
  expect(await reportOf(api, waiting)).toMatchObject({ status: 'PENDING', held: true })
  expect(await texts()).not.toContain('For new apps')

  await api.perform('raiseMinVersion', { groupId, version: '1.10.0' })

  expect((await api.ended(waiting)).status).toBe('SUCCEEDED')
  expect(await texts()).toEqual(['For all', 'For new apps'])
})
