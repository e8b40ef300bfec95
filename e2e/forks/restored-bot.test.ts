import { expect } from 'vitest'
import { expectAgreement, expectConversation, sql, test } from '../stack.fixture.ts'

// Apart from the other fork tests, since a restore that one bot notices makes all of a deployment's replace their keys.
test('a bot is added again by its standby after a restore from a backup', async ({ reeve, api, bot, member }) => {
  const ada = await member()
  const standby = await api.createBot({ communityId: bot.communityId, name: 'Deputy' })
  await api.perform('setStandbyBot', { botId: bot.id, standbyBotId: standby.id })
  const group = await api.createGroup(bot, [ada])
  await expect.poll(async () => (await api.roles(group))[standby.inboxId]).toBe('SUPER_ADMIN')
  await expectConversation(api, group, ada)

  const [{ lane }] = await sql<{ lane: string }>(reeve, 'SELECT "actingLaneId" AS lane FROM "Group" WHERE id = $1', [
    group.id,
  ])
  await sql(
    reeve,
    `CREATE TABLE old_parts AS SELECT * FROM "MlsPart" WHERE "laneId" = '${lane}';
      CREATE TABLE old_lane AS SELECT cursor FROM "Lane" WHERE id = '${lane}'`,
  )
  await api.perform('updateGroup', { groupId: group.id, name: 'After the backup' })
  await sql(
    reeve,
    `UPDATE "Lane" SET cursor = old_lane.cursor, version = version + 100 FROM old_lane WHERE id = '${lane}';
      DELETE FROM "MlsPart" WHERE "laneId" = '${lane}'; INSERT INTO "MlsPart" TABLE old_parts;
      DROP TABLE old_parts, old_lane`,
  )

  const forks = () => api.all('group', group.id, 'forks', 'evidence outcome')
  await expect.poll(forks).toMatchObject([{ evidence: 'OWN_COMMIT', outcome: 'READDED' }])
  expect(await api.read('group', group.id, 'forkHealth { status }')).toEqual({ forkHealth: { status: 'NO_SIGN' } })
  await expectConversation(api, group, ada)
  await expectAgreement(api, group, [ada])
})
