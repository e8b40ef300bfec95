import { freePort, spawnReeve, startReeve } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { sql, startStack } from '../stack.fixture.ts'
import { readDemo, readyDemo } from './demo.fixture.ts'

test('the demo outlives a crash, fills every page under two workers, speaks to a real client, and can be removed', async () => {
  const { reeve, api, member, stop } = await startStack()
  onTestFinished(stop)
  await api.mutate('createDemo', {}, 'ready')
  await expect(api.mutate('createDemo', {}, 'ready')).rejects.toMatchObject({ code: 'ALREADY_DONE' })

  // Killed once the members have begun to speak. The second process has an API and a worker, and finds the demo there.
  await expect.poll(() => sql(reeve, 'SELECT FROM "DemoConversation" WHERE version > 0')).not.toEqual([])
  await reeve.kill()
  const [port, relayPort] = [await freePort(), await freePort()]
  const second = spawnReeve(['start', '--demo'], {
    ...reeve.env,
    REEVE_PORT: `${port}`,
    REEVE_RELAY_PORT: `${relayPort}`,
  })
  onTestFinished(() => void second.child.kill('SIGKILL'))
  await Promise.all([reeve.start(), second.printed('The demo community is in the dashboard')])
  const { communityId, all, who, group, send } = await readyDemo(api)
  const { lobby, contributors } = group

  expect(await all('cases', 'source observed subjectInboxId flagCount')).toEqual(
    expect.arrayContaining([
      { source: 'RULE', observed: false, subjectInboxId: who.spammer, flagCount: 1 },
      { source: 'RULE', observed: true, subjectInboxId: who.heckler, flagCount: 1 },
      { source: 'REPORT', observed: false, subjectInboxId: who.heckler, flagCount: 1 },
      { source: 'APPEAL', observed: false, subjectInboxId: who.advertiser, flagCount: 1 },
    ]),
  )
  expect(await all('bans', 'inboxId')).toEqual([{ inboxId: who.advertiser }])
  expect(await api.roles(lobby)).toMatchObject({ [who.helper]: 'ADMIN' })
  expect(await all('templates', 'groups { totalCount }')).toEqual([{ groups: { totalCount: 3 } }])
  expect(await all('rosters', 'attachments { totalCount }')).toEqual([{ attachments: { totalCount: 1 } }])
  expect(await all('joinRequests', 'inboxId status')).toEqual([{ inboxId: who.applicant, status: 'WAITING' }])
  expect(await all('threads', 'peerInboxId')).toContainEqual({ peerInboxId: who.newcomer })
  expect(await all('operations', 'kind')).toContainEqual({ kind: 'ROLL_OUT_MIN_VERSION' })
  const texts = await api.texts(lobby)
  expect(texts.filter((text) => text?.startsWith('Welcome, everyone'))).toHaveLength(1)
  const impact = 'impact: minVersionImpact(version: "1.10.0") { inboxId outcome }'
  const { impact: outcomes } = await api.read<{ impact: { inboxId: string; outcome: string }[] }>(
    'group',
    lobby.id,
    impact,
  )
  expect(outcomes.filter(({ outcome }) => outcome !== 'SAFE')).toMatchObject([
    { inboxId: who['old app'], outcome: 'LIKELY_TO_PAUSE' },
  ])
  await expect
    .poll(() => api.read('group', lobby.id, 'health { witnesses { status } }'))
    .toEqual({ health: { witnesses: [{ status: 'AGREES' }] } })

  // A key that was used twice would open only one of its two messages.
  const ada = await member()
  await api.perform('addMembers', { groupId: lobby.id, members: [ada.inboxId] })
  const apis = [api, apiOf(`http://127.0.0.1:${port}`, reeve.apiKey)]
  const atOnce = Array.from({ length: 8 }, (_, index) => `At once ${index}`)
  const regular = { communityId, member: who.regular, groupId: lobby.id }
  await Promise.all(
    atOnce.map((text, index) => apis[index % 2].mutate('sendAsDemoMember', { ...regular, text }, 'label')),
  )
  const repeated = { ...regular, text: 'Only once', idempotencyKey: 'once' }
  await Promise.all([send(repeated), send(repeated)])
  const shown = (await ada.in(lobby.conversationId).messages()).filter(({ sender }) => sender === who.regular)
  expect(shown.map(({ text }) => text).sort()).toEqual([...atOnce, 'Only once'])
  expect(await all('auditLog', 'action')).toContainEqual({ action: 'demo.message_sent' })

  // An older copy of the database holds a key that has been used since.
  await sql(reeve, 'CREATE TABLE older AS TABLE "DemoConversation"')
  await send({ ...regular, text: 'Before the restore' })
  await sql(
    reeve,
    `DELETE FROM "DemoConversation"; INSERT INTO "DemoConversation" TABLE older; DROP TABLE older;
    UPDATE "Installation" SET "restoredAt" = now() WHERE "botId" IN (SELECT "standbyBotId" FROM "Bot")`,
  )
  await send({ ...regular, text: 'After the restore' })
  expect(await ada.in(lobby.conversationId).texts()).toEqual(
    expect.arrayContaining(['Before the restore', 'After the restore']),
  )

  const refusal = (input: object) => expect(send({ ...regular, text: 'Hello', ...input })).rejects
  await refusal({ member: who['old app'], groupId: contributors.id }).toMatchObject({ code: 'GROUP_PAUSED' })
  await refusal({ member: who.advertiser }).toThrow('Demo advertiser is not in this group')
  await refusal({ member: ada.inboxId }).toThrow('is not a simulated member')
  await refusal({ text: ' ' }).toThrow('must not be empty')

  // Granting the appeal brings the member back, with new keys.
  const cases = await all<{ id: string; source: string }>('cases', 'id source')
  const caseId = cases.find(({ source }) => source === 'APPEAL')?.id
  await api.mutate('resolveCase', { caseId, outcome: 'LIFT', addBack: true })
  await expect.poll(() => send({ ...regular, member: who.advertiser, text: 'I am back' })).toBeTruthy()
  await expect.poll(() => api.texts(lobby)).toContain('I am back')

  // The small talk goes on when it is due, and the hour's messages are counted from the audit log.
  await sql(reeve, 'UPDATE "Demo" SET "dueAt" = now()')
  await expect.poll(() => api.texts(lobby)).toContain('What is everyone working on this week?')
  await sql(
    reeve,
    `INSERT INTO "AuditEntry" SELECT (jsonb_populate_record(e, jsonb_build_object('sequence', 1000000 + n))).*
    FROM "AuditEntry" e, generate_series(1, 300) n
    WHERE sequence = (SELECT max(sequence) FROM "AuditEntry" WHERE action = 'demo.message_sent')`,
  )
  await refusal({}).toThrow('at most 300 messages an hour')

  const real = await api.mutate<{ id: string }>('createCommunity', { name: 'Demo community' })
  await expect(api.mutate('removeDemo', { communityId: real.id }, 'erasedAt')).rejects.toThrow('is not the demo')
  await api.mutate('removeDemo', { communityId }, 'erasedAt')
  expect(await readDemo(api)).toBeNull()

  // A second demo leaves out the scene that a manager has got in the way of, and can be removed in mid-story.
  const again = await api.mutate<{ communityId: string }>('createDemo', {}, 'communityId')
  await api.mutate('createTemplate', { ...again, name: 'Demo house rules' })
  await expect
    .poll(async () => (await readDemo(api))?.skipped)
    .toEqual([expect.stringMatching(/^Applying a template: /)])
  await api.mutate('removeDemo', again, 'erasedAt')
  for (const table of ['Demo', 'DemoMember', 'DemoConversation', 'Bot', 'Group', 'Case', 'Rule', 'Roster']) {
    expect(await sql(reeve, `SELECT FROM "${table}"`), table).toEqual([])
  }
})

test('on any other network it is neither offered nor made', async () => {
  const env = { REEVE_NETWORK: `http://127.0.0.1:${await freePort()}` }
  const reeve = await startReeve({ env })
  onTestFinished(reeve.dispose)
  const api = apiOf(reeve.url, reeve.apiKey)

  expect(await api.query('{ deployment { offersDemo } }')).toEqual({ offersDemo: false })
  await expect(api.mutate('createDemo', {}, 'ready')).rejects.toThrow('only on the embedded network')
  const refused = spawnReeve(['start', '--demo'], reeve.env)
  expect(await refused.exited).toBe(1)
  expect(refused.output()).toContain('only on the embedded network')
  expect(await sql(reeve, 'SELECT FROM "Community"')).toEqual([])
})
