import { expect } from 'vitest'
import type { Api, Group } from '../api.fixture.ts'
import { test } from '../stack.fixture.ts'
import {
  AT_ONCE,
  attachedTemplate,
  createGroups,
  depose,
  foreignGroup,
  reportOf,
  resultsOf,
  steer,
  viewOf,
} from './fleet.fixture.ts'

const PATIENTLY = { timeout: 240_000, interval: 250 }

/** How many groups' parts have been released and not ended. */
async function working(api: Api, { id }: { id: string }): Promise<number> {
  const parts = await api.all<{ status: string; held: boolean }>('operation', id, 'groupResults', 'status held')
  return parts.filter(({ status, held }) => !held && ['PENDING', 'RUNNING'].includes(status)).length
}

test('over 100 groups, one paused and one where the bot lost its rights, 98 succeed and two are explained', {
  timeout: 600_000,
}, async ({ reeve, api, member }) => {
  const [ada, bot] = await Promise.all([member(), api.createBot({ invitations: 'ANYONE' })])
  const [paused, lost] = [await foreignGroup(reeve.relayUrl, api, bot, []), await api.createGroup(bot, [ada])]
  await paused.pauseTheBot()
  await depose(api, bot, lost, ada)
  const healthy: Group[] = []
  while (healthy.length < 98) healthy.push(...(await createGroups(api, bot, 7, [ada])))

  async function expectTwoExplained(operation: { id: string }) {
    await expect
      .poll(() => reportOf(api, operation), PATIENTLY)
      .toMatchObject({ status: 'PARTLY_SUCCEEDED', progress: { total: 100, succeeded: 98, failed: 2 } })
    const failures = (await resultsOf(api, operation)).flatMap(({ group, error }) => (error ? [[group.id, error]] : []))
    expect(Object.fromEntries(failures)).toEqual({
      [paused.id]: { code: 'GROUP_PAUSED', message: expect.stringContaining('1.11.0') },
      [lost.id]: { code: 'POLICY_DENIED', message: expect.stringContaining('The bot is only a plain member here') },
    })
  }

  const policies = [{ action: 'ADD_MEMBER', option: 'SUPER_ADMIN' }]
  const templateId = await attachedTemplate(api, bot, [paused, lost, ...healthy], { policies })
  const succeeded = async (operation: { id: string }) => (await reportOf(api, operation)).progress?.succeeded ?? 0

  const abandoned = await api.request('applyTemplate', { templateId })
  await expect.poll(() => succeeded(abandoned), { interval: 25 }).toBeGreaterThan(0)
  await steer(api, 'cancel', abandoned)
  await expect.poll(() => working(api, abandoned)).toBe(0)
  const parts = await resultsOf(api, abandoned)
  expect(parts.at(-1)).toMatchObject({ status: 'CANCELLED', steps: [] })
  const untouched = healthy.find(({ id }) => id === parts.at(-1)?.group.id) as Group
  expect((await viewOf(ada, untouched)).policies.addMember).toBe('ADMIN')

  const applying = await api.request('applyTemplate', { templateId })
  await expect.poll(() => succeeded(applying), { interval: 25 }).toBeGreaterThan(0)
  await steer(api, 'pause', applying)
  await expect.poll(() => working(api, applying)).toBe(0)
  const atPause = await succeeded(applying)
  expect((await viewOf(ada, untouched)).policies.addMember).toBe('ADMIN')
  await api.perform('sendMessage', { groupId: untouched.id, text: 'A paused template holds nothing else up' })
  expect(await reportOf(api, applying)).toMatchObject({ held: true, progress: { succeeded: atPause } })
  await steer(api, 'resume', applying)
  await expectTwoExplained(applying)

  const input = { communityId: bot.communityId, version: '1.10.0', announcement: 'Please update.', ...AT_ONCE }
  await expectTwoExplained(await api.request('rollOutMinVersion', input))

  const ours = await api.all<Group>('bot', bot.id, 'groups', 'id epoch minVersion')
  for (const group of healthy) {
    const { epoch, policies } = await viewOf(ada, group)
    expect(policies.addMember).toBe('SUPER_ADMIN')
    expect(ours).toContainEqual({ id: group.id, epoch, minVersion: '1.10.0' })
  }
  expect((await viewOf(ada, lost)).policies.addMember).toBe('ADMIN')
})
