import { presetPolicies } from '@reeve/engine'
import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'
import type { Api, Group } from '../api.fixture.ts'
import { expectAgreement, test } from '../stack.fixture.ts'
import { attachedTemplate, fieldOf, foreignGroup, viewOf } from './fleet.fixture.ts'

async function abilitiesOf(api: Api, group: Group, role: string): Promise<Record<string, boolean>> {
  type Ability = { description: string; verdicts: { role: string; allowed: boolean }[] }
  const abilities = await fieldOf<Ability[]>(api, group, 'abilities { description verdicts { role allowed } }')
  return Object.fromEntries(
    abilities.map(({ description, verdicts }) => [
      description,
      verdicts.some((verdict) => verdict.role === role && verdict.allowed),
    ]),
  )
}

test('the picture, app data and disappearing messages are edited', async ({ api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const details = { description: 'Plots 1 to 40', imageUrl: 'https://example.org/shed.png', appData: '{"plots":40}' }
  const ours = () => api.read('group', group.id, 'description imageUrl appData disappearAfterSeconds')

  await api.perform('updateGroup', { groupId: group.id, ...details, disappearAfterSeconds: 3600 })

  expect(await viewOf(ada, group)).toMatchObject({ ...details, disappearAfterMs: 3_600_000 })
  expect(await ours()).toEqual({ ...details, disappearAfterSeconds: 3600 })

  await api.perform('updateGroup', { groupId: group.id, imageUrl: '', disappearAfterSeconds: 0 })

  const view = await viewOf(ada, group)
  expect(view).toMatchObject({ ...details, imageUrl: '' })
  expect(view.disappearAfterMs ?? 0).toBe(0)
  expect(await ours()).toEqual({ ...details, imageUrl: '', disappearAfterSeconds: null })
})

test("a custom field has a policy of its own, and outlasts members' edits", async ({ api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada], 'XMTP_DEFAULT')
  const rent = (value: string) => ({ groupId: group.id, customFields: [{ field: 'rent', value }] })
  const policy = { action: 'UPDATE_METADATA', field: 'rent', option: 'DENY' }

  await api.perform('updateGroup', rent('40'))
  await api.perform('setPolicies', { groupId: group.id, policies: [policy] })
  await ada.in(group.conversationId).rename('Renamed by Ada')

  await expectAgreement(api, group, [ada])
  expect(await fieldOf(api, group, 'customFields { field value }')).toEqual([{ field: 'rent', value: '40' }])
  expect((await api.group(group)).policies).toContainEqual(policy)
  expect((await abilitiesOf(api, group, 'SUPER_ADMIN'))['change the field "rent"']).toBe(false)
  await expect(api.request('updateGroup', rent('50'))).rejects.toMatchObject({ code: 'POLICY_DENIED' })
})

test.for([
  ['ALL_MEMBERS', 'ALLOW', 'ADMIN'],
  ['ADMINS_ONLY', 'ADMIN', 'ADMIN'],
  ['XMTP_DEFAULT', 'ALLOW', 'ALLOW'],
])('the preset %s reaches members as it is described', async ([preset, addMember, name], { api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada], preset)

  expect((await viewOf(ada, group)).policies).toEqual({
    ...{ addMember, name, description: name, imageUrl: name },
    ...{ removeMember: 'ADMIN', addAdmin: 'SUPER_ADMIN', removeAdmin: 'SUPER_ADMIN' },
  })
  expect(await api.query(`{ presetPolicies(preset: ${preset}) { action field option } }`)).toEqual(group.policies)
})

test('nested policies are read as what they amount to, and kept by setPolicies and a template', async ({
  reeve,
  api,
  member,
}) => {
  const [ada, bot] = await Promise.all([member(), api.createBot({ invitations: 'ANYONE' })])
  const group = await foreignGroup(reeve.relayUrl, api, bot, [ada], {
    policies: {
      ...presetPolicies('XMTP_DEFAULT'),
      addMember: { any: ['deny', { all: ['allow', 'admin'] }] },
      removeMember: { all: ['admin', 'super-admin'] },
    },
  })
  const asItIs = { action: 'ADD_MEMBER', field: null, option: 'ADMIN' }
  expect(group.policies.slice(0, 2)).toEqual([asItIs, { action: 'REMOVE_MEMBER', field: null, option: 'SUPER_ADMIN' }])

  await api.perform('setPolicies', { groupId: group.id, policies: [asItIs, { action: 'ADD_ADMIN', option: 'ADMIN' }] })
  const policies = [asItIs, { action: 'REMOVE_ADMIN', option: 'ADMIN' }]
  await api.perform('applyTemplate', { templateId: await attachedTemplate(api, bot, [group], { policies }) })

  expect((await viewOf(ada, group)).policies).toMatchObject({
    ...{ addMember: 'OTHER', removeMember: 'OTHER' },
    ...{ addAdmin: 'ADMIN', removeAdmin: 'ADMIN' },
  })
})

test('who can do what agrees with real clients, and each refused commit is explained', async ({ api, bot, member }) => {
  const [plain, admin, chief, spare, outsider] = await Promise.all([member(), member(), member(), member(), member()])
  const group = await api.createGroup(bot, [plain, admin, chief, spare], 'ALL_MEMBERS')
  const groupId = group.id
  await api.perform('setRole', { groupId, member: admin.inboxId, role: 'ADMIN' })
  await api.perform('setRole', { groupId, member: chief.inboxId, role: 'SUPER_ADMIN' })
  const policies = [{ action: 'UPDATE_METADATA', field: 'description', option: 'DENY' }]
  await api.perform('setPolicies', { groupId, policies })

  const refusedBy: string[] = []
  async function tryAll(who: Member, role: string) {
    const theirs = who.in(group.conversationId)
    const tried: Record<string, boolean> = {}
    for (const [ability, attempt] of [
      ['add members', () => theirs.addMembers([outsider.inboxId])],
      ['remove members', () => theirs.removeMembers([outsider.inboxId])],
      ['change the name', () => theirs.rename(role)],
      ['change the description', () => theirs.describe(role)],
      ['appoint admins', () => theirs.addAdmin(spare.inboxId)],
      ['appoint super admins', () => theirs.addSuperAdmin(spare.inboxId)],
      ['set policies', () => theirs.setPolicy('imageUrl', 'DENY')],
    ] as const) {
      tried[ability] = await attempt().then(
        () => true,
        () => false,
      )
      if (!tried[ability]) refusedBy.push(who.inboxId)
    }
    expect(await abilitiesOf(api, group, role), role).toMatchObject(tried)
    await api.perform('removeMembers', { groupId, members: [outsider.inboxId] })
  }
  await tryAll(plain, 'MEMBER')
  await tryAll(admin, 'ADMIN')
  await tryAll(chief, 'SUPER_ADMIN')

  await expectAgreement(api, group, [plain, admin, chief])
  type Refused = { actorInboxId: string; reason: { code: string; message: string } }
  const refused = await api.all<Refused>('group', groupId, 'refusedCommits', 'actorInboxId reason { code message }')
  expect(refused.map(({ actorInboxId }) => actorInboxId)).toEqual(refusedBy.toReversed())
  expect(refused[0].reason).toEqual({ code: 'POLICY_DENIED', message: expect.stringContaining('description') })
})
