import { expect } from 'vitest'
import type { Api, Bot } from '../api.fixture.ts'
import { sql, test } from '../stack.fixture.ts'

const chainOf = async (api: Api, { communityId }: Bot) =>
  (await api.read<{ auditChain: object }>('community', communityId, 'auditChain { intact problem }')).auditChain

test("an operator's changes and a member's enter the log, each under its author", async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada], 'ALL_MEMBERS')
  await api.perform('setPolicies', { groupId: group.id, policies: [{ action: 'REMOVE_MEMBER', option: 'DENY' }] })
  await ada.in(group.conversationId).addMembers([bo.inboxId])
  await expect(ada.in(group.conversationId).rename('Mine now')).rejects.toThrow()
  await expect.poll(() => api.roles(group)).toHaveProperty(bo.inboxId)
  await api.perform('setRole', { groupId: group.id, member: bo.inboxId, role: 'ADMIN' })

  const operator = { kind: 'API_KEY', name: 'Bootstrap key' }
  const fromAda = { kind: 'MEMBER', name: ada.inboxId }
  const changes = (await api.audit(bot)).filter(({ action }) => !/^(operation|messages)\./.test(action))
  expect(changes).toMatchObject([
    { action: 'community.created', actor: operator },
    { action: 'bot.created', actor: operator },
    { action: 'group.created', actor: operator },
    { action: 'member.added', actor: operator, summary: `Added ${ada.inboxId}.` },
    { action: 'policy.changed', actor: operator, summary: 'Changed who may remove members from admins to nobody.' },
    { action: 'member.added', actor: fromAda, summary: `Added ${bo.inboxId}.` },
    { action: 'change.refused', actor: fromAda },
    { action: 'role.changed', actor: operator, summary: `Changed ${bo.inboxId} from a plain member to an admin.` },
  ])
  expect(await chainOf(api, bot)).toEqual({ intact: true, problem: null })
})

test('reading messages is audited, once for a sitting', async ({ api, bot }) => {
  const group = await api.createGroup(bot, [])
  await api.messages(group)
  await api.messages(group)

  expect((await api.audit(bot)).filter(({ action }) => action === 'messages.browsed')).toHaveLength(1)
})

test('the database refuses to change or drop an entry', async ({ reeve }) => {
  for (const statement of [
    `UPDATE "AuditEntry" SET summary = ''`,
    'DELETE FROM "AuditEntry"',
    'TRUNCATE "AuditEntry"',
  ]) {
    await expect(sql(reeve, statement)).rejects.toThrow('append-only')
  }
})

const ours = (table: string, id: string) => `"${table}"."communityId" = '${id}'`

test.for([
  [
    'an edit',
    (id) => `UPDATE "AuditEntry" SET "actorName" = 'Nobody' WHERE sequence = 2 AND ${ours('AuditEntry', id)}`,
  ],
  ['a gap', (id) => `DELETE FROM "AuditEntry" WHERE sequence = 1 AND ${ours('AuditEntry', id)}`],
  ['a cut-off end', (id) => `DELETE FROM "AuditEntry" WHERE sequence = 2 AND ${ours('AuditEntry', id)}`],
  [
    'a cut-off end with the head moved back',
    (id) => `DELETE FROM "AuditEntry" WHERE sequence = 2 AND ${ours('AuditEntry', id)};
      UPDATE "AuditHead" SET sequence = 1, "entryMac" = "AuditEntry".mac FROM "AuditEntry"
      WHERE ${ours('AuditHead', id)} AND ${ours('AuditEntry', id)}`,
  ],
] as [string, (id: string) => string][])(
  '%s shows, and later entries do not hide it',
  async ([, tamper], { reeve, api, bot }) => {
    await sql(reeve, `SET session_replication_role = replica; ${tamper(bot.communityId)}`)
    const broken = { intact: false, problem: expect.stringMatching(/changed|missing/) }

    expect(await chainOf(api, bot)).toEqual(broken)
    await api.createGroup(bot, [])
    expect(await chainOf(api, bot)).toEqual(broken)
  },
)
