import { randomBytes } from 'node:crypto'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createDatabase, openMembers, spawnReeve, startReeve } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { expectAgreement, expectConversation, sql } from '../stack.fixture.ts'
import { folder, run, tablesOf } from './data.fixture.ts'

const refused = (words: string) => ({ code: 1, ok: false, error: expect.stringContaining(words) })

test('a busy embedded Reeve loses nothing to a backup, which an external database then carries on from', async () => {
  const [dataDir, files] = [folder(), folder()]
  const reeve = await startReeve({ dataDir })
  const members = openMembers(reeve.relayUrl)
  onTestFinished(async () => void (await Promise.all([members.close(), reeve.dispose()])))
  const api = apiOf(reeve.url, reeve.apiKey)
  const [bot, ada] = await Promise.all([api.createBot(), members.create()])
  const group = await api.createGroup(bot, [ada])
  await expectConversation(api, group, ada)
  const settled = async () => {
    const open = `SELECT id FROM "Operation" WHERE "finishedAt" IS NULL`
    await expect.poll(() => sql(reeve, open), { interval: 300 }).toEqual([])
  }
  await Promise.all(Array.from({ length: 49 }, () => api.mutate('createGroup', { botId: bot.id, name: 'Busy' })))
  await settled()
  const groups = await api.groupsOf(bot)
  expect(groups).toHaveLength(50)

  // The snapshot waits at this lock, so that all the work below happens while the backup is under way.
  const hot = join(files, 'hot.reeve')
  const gate = sql(reeve, `BEGIN; LOCK "Verification"; SELECT pg_sleep(600) AS gate`).catch(() => undefined)
  const waiting = `SELECT pid FROM pg_stat_activity WHERE query LIKE 'COPY %Verification%'`
  await expect.poll(() => sql(reeve, `SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'`)).toHaveLength(1)
  const backingUp = run(reeve.env, 'backup', hot)
  await expect.poll(() => sql(reeve, waiting), { interval: 300 }).toHaveLength(1)
  const second = spawnReeve(['start'], reeve.env)
  await Promise.all([
    ...groups.map(({ id }) => api.mutate('sendMessage', { groupId: id, text: 'Meanwhile' })),
    ...[api.groupsOf(bot), api.audit(bot), api.groupsOf(bot)],
  ])
  await settled()
  await sql(reeve, `SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'PgSleep'`)
  await gate
  expect(await backingUp).toMatchObject({ code: 0, stopped: false, file: hot })
  expect(
    await sql(reeve, `SELECT status, count(*)::int FROM "Operation" WHERE kind = 'SEND_MESSAGE' GROUP BY 1`),
  ).toEqual([{ status: 'SUCCEEDED', count: groups.length + 1 }])
  expect([await second.exited, second.output()]).toEqual([
    1,
    expect.stringContaining('Another Reeve is already running'),
  ])

  expect([statSync(hot).mode & 0o777, readFileSync(hot).includes('Allotments')]).toEqual([0o600, false])
  // Her app reads on in a relay that the backup will take back.
  const [inUse] = await Promise.all([run(reeve.env, 'restore', hot), expectConversation(api, group, ada)])
  expect(inUse).toEqual(refused('in use'))
  await reeve.stop()

  const external = { DATABASE_URL: await createDatabase(), REEVE_MASTER_KEY: randomBytes(32).toString('hex') }
  const target = { databaseUrl: external.DATABASE_URL }
  const key = ['--key-file', join(dataDir, 'master.key')]
  writeFileSync(join(files, 'cut.reeve'), readFileSync(hot).subarray(0, -50))
  expect(await run(external, 'restore', join(files, 'cut.reeve'), ...key)).toEqual(refused('cut short'))
  const forPeople = spawnReeve(['restore', join(files, 'cut.reeve'), '--check', ...key], external)
  await forPeople.exited
  expect(forPeople.output().trim().split('\n')).toEqual([expect.stringContaining('cut short')])
  expect(await run(external, 'restore', hot, '--move', ...key)).toEqual(refused('while Reeve ran'))
  expect(await tablesOf(target)).toEqual([])

  expect(await run(external, 'restore', hot, ...key)).toMatchObject({ code: 0 })
  expect(await run(external, 'restore', hot, ...key)).toEqual(refused('holds data'))
  await reeve.start(external)
  await expectConversation(api, group, ada)
  await expectAgreement(api, group, [ada])
  expect(await api.read('community', bot.communityId, 'auditChain { intact }')).toEqual({
    auditChain: { intact: true },
  })
  expect(readdirSync(files).sort()).toEqual(['cut.reeve', 'hot.reeve'])
})
