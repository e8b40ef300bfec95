import { expect } from 'vitest'
import { sql, test } from '../stack.fixture.ts'
import { failedJobsOf, GENTLY, hearOfProtection, lapsesOf, metricsOf, refuseName } from './monitoring.fixture.ts'

test('a bot that is demoted, removed or stuck is reported once, and so is its return', async ({
  reeve,
  api,
  member,
}) => {
  const [ada, bot] = await Promise.all([member(), api.createBot({ invitations: 'ANYONE' })])
  const told = await hearOfProtection(api, bot)
  async function groupWithAdminBot() {
    const conversationId = await ada.createGroup([bot.inboxId], { adminOnly: true })
    await ada.in(conversationId).addAdmin(bot.inboxId)
    const { id } = await api.joined(bot, conversationId)
    await expect.poll(async () => (await api.roles({ id }))[bot.inboxId]).toBe('ADMIN')
    return { id, hers: ada.in(conversationId) }
  }
  const [demoted, removed, stuck, left, promoted] = await Promise.all(Array.from({ length: 5 }, groupWithAdminBot))
  // Time is not what is tested, so the waits are cut short.
  const hurry = () =>
    sql(
      reeve,
      `UPDATE "ProtectionCheck" SET at = at - interval '3 s'; UPDATE "FailedJob" SET "firstFailedAt" = now() - interval '1 min';
       UPDATE "Lane" SET failures = 5, "dueAt" = now() WHERE failures > 0`,
    )
  const heard = async () => {
    await hurry()
    return [demoted, removed, stuck, left, promoted].map(told)
  }

  const metrics = () => metricsOf(reeve.url, reeve.apiKey)
  const before = await metrics()
  const cure = await refuseName(reeve, 'Marrows')
  await stuck.hers.rename('Marrows')
  await api.perform('leaveGroup', { groupId: left.id })
  await left.hers.removeMembers([bot.inboxId])
  await promoted.hers.addSuperAdmin(bot.inboxId)
  await promoted.hers.removeAdmin(bot.inboxId)
  await demoted.hers.removeAdmin(bot.inboxId)
  await removed.hers.removeMembers([bot.inboxId])

  await expect
    .poll(heard, GENTLY)
    .toEqual([['stopped RIGHTS_LOST'], ['stopped BOT_REMOVED'], ['stopped BOT_STUCK'], [], []])
  expect(await lapsesOf(api, bot)).toContainEqual({
    cause: 'RIGHTS_LOST',
    explanation: expect.stringContaining('can no longer delete messages or remove members'),
    group: { id: demoted.id },
  })
  const [job, ...others] = await failedJobsOf(api, bot)
  expect([job, others]).toMatchObject([
    { kind: 'LANE', group: { id: stuck.id }, error: expect.stringContaining('22P02') },
    [],
  ])
  expect(job.failures).toBeGreaterThan(1)

  const during = await metrics()
  for (const name of [
    'reeve_sync_lag_seconds_count',
    'reeve_job_duration_seconds_count{kind="lane",outcome="failed"}',
    'reeve_operations_total{kind="LEAVE_GROUP",outcome="SUCCEEDED"}',
    'reeve_lapses{cause="BOT_REMOVED"}',
  ]) {
    expect(during[name], name).toBeGreaterThan(before[name] ?? 0)
  }

  await api.mutate('dismissLapse', { groupId: removed.id })
  expect((await lapsesOf(api, bot)).map(({ cause }) => cause).sort()).toEqual(['BOT_STUCK', 'RIGHTS_LOST'])
  await expect(api.mutate('dismissLapse', { groupId: promoted.id })).rejects.toThrow('no lapse to dismiss')
  const { communityId } = bot
  const retry = (input: object) => api.mutate('retryFailedJobs', { communityId, ...input }, 'retried')
  await expect(retry({ jobIds: ['the first'] })).rejects.toThrow('must be the id of a failed job')
  const stranger = await api.mutate<{ id: string }>('createCommunity', { name: 'Neighbours' })
  expect(await retry({ communityId: stranger.id, jobIds: [job.id] })).toEqual({ retried: 0 })
  expect(await retry({ jobIds: [job.id] })).toEqual({ retried: 1 })

  await cure()
  await demoted.hers.addAdmin(bot.inboxId)
  await removed.hers.addMembers([bot.inboxId])
  // It is still on the admin list, so it comes back with its rights.
  await expect
    .poll(heard, GENTLY)
    .toEqual([
      ['stopped RIGHTS_LOST', 'resumed RIGHTS_LOST'],
      ['stopped BOT_REMOVED', 'resumed BOT_REMOVED'],
      ['stopped BOT_STUCK', 'resumed BOT_STUCK'],
      [],
      [],
    ])
  expect(await lapsesOf(api, bot)).toEqual([])
  // The worker clears mended jobs every two seconds.
  await expect.poll(() => failedJobsOf(api, bot), GENTLY).toEqual([])
  expect([(await api.group(stuck)).name, (await api.group(left)).status]).toEqual(['Marrows', 'REMOVED'])
  expect((await api.audit(bot)).map(({ action }) => action)).toEqual(
    expect.arrayContaining(['protection.dismissed', 'job.retried']),
  )
})
