import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { createDatabase, spawnReeve, startReeve } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { documentOf } from '../../apps/api/src/rest/document.ts'
import { selectionOf } from '../../apps/api/src/rest/representation.ts'
import { FIELD_ROUTES, represent } from '../../apps/api/src/rest/routes/index.ts'
import { apiOf } from '../api.fixture.ts'
import { sql } from '../stack.fixture.ts'
import { openAll } from './blobs.fixture.ts'
import { folder, run } from './data.fixture.ts'
import { RELEASE_KEY, RELEASES } from './release.fixture.ts'

/** The tables that hold each of the API's ids. */
const TABLES: Record<string, string> = {
  ...{ communityId: 'Community', botId: 'Bot', ruleId: 'Rule', rosterId: 'Roster', caseId: 'Case' },
  ...{ operationId: 'Operation', templateId: 'Template', webhookId: 'Webhook', threadId: 'Thread' },
  ...{ sanctionId: 'Sanction', inviteCodeId: 'InviteCode', groupId: 'Group' },
}

test('a database or a backup from a newer Reeve is refused', async () => {
  const env = { DATABASE_URL: await createDatabase(), REEVE_MASTER_KEY: RELEASE_KEY }
  await run(env, 'mark-restored')
  await sql(
    { databaseUrl: env.DATABASE_URL },
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('', '', 'later', now())`,
  )
  const start = spawnReeve(['start', 'worker'], { ...env, REEVE_NETWORK: 'embedded' })
  expect([await start.exited, start.output()]).toEqual([1, expect.stringContaining('newer than this version')])

  const file = join(folder(), 'newer.reeve')
  await run(env, 'backup', file)
  expect(await run(env, 'restore', file, '--check')).toMatchObject({
    code: 1,
    error: expect.stringContaining('upgrade Reeve'),
  })
})

test.for(readdirSync(RELEASES))('%s opens whole', async (name) => {
  const env = { DATABASE_URL: await createDatabase(), REEVE_MASTER_KEY: RELEASE_KEY }
  const database = { databaseUrl: env.DATABASE_URL }
  const restored = await run(env, 'restore', join(RELEASES, name), '--move')
  expect(restored.code, String(restored.error)).toBe(0)
  // Four more sealed columns are emptied within moments of being written.
  expect((await openAll(database, RELEASE_KEY)).length).toBeGreaterThanOrEqual(16)
  // What was planned for the next day would begin now, years on.
  await sql(database, `UPDATE "Operation" SET held = true WHERE "groupId" IS NULL AND "finishedAt" IS NULL`)

  const reeve = await startReeve({ env })
  onTestFinished(reeve.dispose)
  const api = apiOf(reeve.url, reeve.apiKey)
  const idsIn = async (table: string) => {
    const rows = await sql<{ id: string; dmId?: string }>(database, `SELECT * FROM "${table}" ORDER BY id`)
    return rows.filter(({ dmId }) => table !== 'Group' || !dmId).map(({ id }) => id)
  }
  for (const route of FIELD_ROUTES.filter(({ isMutation }) => !isMutation)) {
    const needed = route.parameters.filter(({ definition }) => String(definition.type).endsWith('!'))
    const table = needed.length === 1 && TABLES[needed[0].name]
    if (!table) continue
    const document = documentOf(route, selectionOf(represent(route.answer.type)))
    for (const id of (await idsIn(table)).slice(0, 3)) {
      expect(await api.query(document, { [needed[0].name]: id }), route.target).toBeTruthy()
    }
  }
  for (const id of await idsIn('Community')) {
    expect(await api.read('community', id, 'auditChain { intact }')).toEqual({ auditChain: { intact: true } })
  }
  const groups = await sql<{ id: string }>(
    database,
    `SELECT id FROM "Group" WHERE "dmId" IS NULL AND standing <> 'UNTRUSTED'`,
  )
  expect(groups.length).toBeGreaterThan(1)
  for (const { id } of groups) await api.perform('sendMessage', { groupId: id, text: 'Still here' })
})
