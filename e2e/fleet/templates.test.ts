import { expect } from 'vitest'
import type { Api, Group } from '../api.fixture.ts'
import { expectAgreement, test } from '../stack.fixture.ts'
import {
  attachedTemplate,
  createGroups,
  fieldOf,
  reportOf,
  resultsOf,
  unreachableInbox,
  viewOf,
} from './fleet.fixture.ts'

const OPEN_DOORS = { action: 'ADD_MEMBER', option: 'ALLOW' }

const driftOf = (api: Api, group: Group) => fieldOf<string[]>(api, group, 'drift')
const suspensionOf = (api: Api, group: Group) => fieldOf<string | null>(api, group, 'repairSuspendedBecause')

test('a template is previewed and applied, with a result for each group', async ({ api, bot, member }) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const groups = [await api.createGroup(bot, [ada]), await api.createGroup(bot, [ada, bo, cy], 'ALL_MEMBERS')]
  const templateId = await attachedTemplate(api, bot, groups, {
    policies: [OPEN_DOORS],
    admins: [bo.address],
    superAdmins: [cy.inboxId],
    minVersion: '1.9.0',
  })
  const preview = (group: Group) =>
    fieldOf(api, group, `templatePreview(templateId: "${templateId}") { changes problem { code } }`)
  const inBoth = [
    `Make ${cy.inboxId} a super admin.`,
    `Make ${bo.inboxId} an admin.`,
    'Raise the minimum version to 1.9.0. This cannot be undone.',
  ]

  expect(await preview(groups[0])).toEqual({
    changes: ['Who may add members: from admins to everyone.', `Add ${cy.inboxId}.`, `Add ${bo.inboxId}.`, ...inBoth],
    problem: null,
  })
  expect(await preview(groups[1])).toEqual({ changes: inBoth, problem: null })
  expect((await viewOf(ada, groups[0])).epoch).toBe(groups[0].epoch)

  const applied = await api.perform('applyTemplate', { templateId })

  expect((await reportOf(api, applied)).progress).toMatchObject({ total: 2, succeeded: 2 })
  expect((await resultsOf(api, applied)).map(({ group, steps }) => [group.id, steps.length])).toEqual([
    [groups[0].id, 2],
    [groups[1].id, 1],
  ])
  for (const group of groups) {
    expect(await viewOf(ada, group)).toMatchObject({
      admins: [bo.inboxId],
      superAdmins: [bot.inboxId, cy.inboxId].sort(),
      policies: { addMember: 'ALLOW' },
    })
    expect((await api.group(group)).minVersion).toBe('1.9.0')
    expect(await preview(group)).toEqual({ changes: [], problem: null })
    await expectAgreement(api, group, [ada, cy])
  }
})

test('a template opens the doors that it needs first, and shuts its own last', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada])
  await api.perform('setPolicies', { groupId: group.id, policies: [{ action: 'ADD_MEMBER', option: 'DENY' }] })
  const policies = [OPEN_DOORS, { action: 'ADD_ADMIN', option: 'DENY' }]
  const templateId = await attachedTemplate(api, bot, [group], { policies, admins: [bo.inboxId] })

  await api.perform('applyTemplate', { templateId })

  expect(await viewOf(bo, group)).toMatchObject({
    admins: [bo.inboxId],
    policies: { addMember: 'ALLOW', addAdmin: 'DENY' },
  })
})

test('someone who cannot be added does not stop the rest of a template', async ({ reeve, api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const nobody = await unreachableInbox(reeve.relayUrl)
  const templateId = await attachedTemplate(api, bot, [group], { admins: [nobody, ada.inboxId] })

  const applied = await api.attempt('applyTemplate', { templateId })

  expect(applied.status).toBe('PARTLY_SUCCEEDED')
  expect((await viewOf(ada, group)).admins).toEqual([ada.inboxId])
  expect(await driftOf(api, group)).toEqual([`Add ${nobody}.`, `Make ${nobody} an admin.`])
})

test('drift is shown, and repaired only once the template says so', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada, bo])
  const terms = { policies: [OPEN_DOORS], superAdmins: [ada.inboxId], admins: [bo.inboxId] }
  const templateId = await attachedTemplate(api, bot, [group], terms)
  await api.perform('applyTemplate', { templateId })

  await ada.in(group.conversationId).setPolicy('addMember', 'ADMIN')
  await ada.in(group.conversationId).removeMembers([bo.inboxId])

  await expect
    .poll(() => driftOf(api, group))
    .toEqual(['Who may add members: from admins to everyone.', `Add ${bo.inboxId}.`])
  expect(await api.audit(bot)).toContainEqual(
    expect.objectContaining({ action: 'template.drifted', actor: { kind: 'MEMBER', name: ada.inboxId } }),
  )
  await api.perform('sendMessage', { groupId: group.id, text: 'Nothing is repaired before this' })
  expect((await viewOf(ada, group)).policies.addMember).toBe('ADMIN')

  await api.mutate('updateTemplate', { templateId, repairDrift: true })

  await expect.poll(() => driftOf(api, group)).toEqual([])
  expect(await viewOf(ada, group)).toMatchObject({
    members: expect.arrayContaining([bo.inboxId]),
    admins: [bo.inboxId],
    policies: { addMember: 'ALLOW' },
  })
  expect(await fieldOf(api, group, 'warnings { kind }')).toEqual([])
})

test('a tug of war ends after three repairs, until the template is applied again', async ({ api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const terms = { policies: [OPEN_DOORS], superAdmins: [ada.inboxId], repairDrift: true }
  const templateId = await attachedTemplate(api, bot, [group], terms)
  await api.perform('applyTemplate', { templateId })
  const tug = () => ada.in(group.conversationId).setPolicy('addMember', 'DENY')
  const policy = async () => (await viewOf(ada, group)).policies.addMember

  for (let round = 0; round < 3; round++) {
    await tug()
    await expect.poll(policy).toBe('ALLOW')
  }
  await tug()

  await expect.poll(() => suspensionOf(api, group)).toMatch(/after 3 repairs/)
  await api.perform('sendMessage', { groupId: group.id, text: 'You win' })
  expect(await policy()).toBe('DENY')
  expect(await driftOf(api, group)).toHaveLength(1)

  await api.perform('applyTemplate', { templateId })
  await tug()
  await expect.poll(policy).toBe('ALLOW')
  expect(await suspensionOf(api, group)).toBeNull()
})

test.for([true, false])(
  "an operator's own change is not undone, whether repair was on at the time (%s) or came later",
  async (repairDrift, { api, bot, member }) => {
    const ada = await member()
    const group = await api.createGroup(bot, [ada])
    const templateId = await attachedTemplate(api, bot, [group], { superAdmins: [ada.inboxId], repairDrift })
    await api.perform('applyTemplate', { templateId })

    await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'MEMBER' })
    await api.mutate('updateTemplate', { templateId, repairDrift: true })
    await api.perform('sendMessage', { groupId: group.id, text: 'Ada has stepped down' })

    expect(await suspensionOf(api, group)).toMatch(/An operator changed/)
    expect(await driftOf(api, group)).toEqual([`Make ${ada.inboxId} a super admin.`])
    expect((await viewOf(ada, group)).superAdmins).toEqual([bot.inboxId])
  },
)

test('a group whose template is detached or deleted stays as it is, and is not watched', async ({
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const groups = await createGroups(api, bot, 2, [ada])
  const terms = { policies: [OPEN_DOORS], superAdmins: [ada.inboxId], repairDrift: true }
  const templateId = await attachedTemplate(api, bot, groups, terms)
  await api.perform('applyTemplate', { templateId })

  await api.mutate('detachTemplate', { templateId, groupIds: [groups[0].id] })
  expect(await api.all('template', templateId, 'groups', 'id')).toEqual([{ id: groups[1].id }])
  await api.mutate('deleteTemplate', { templateId })

  for (const group of groups) {
    await ada.in(group.conversationId).setPolicy('addMember', 'DENY')
    await api.perform('sendMessage', { groupId: group.id, text: 'As you like' })
    expect(await api.read('group', group.id, 'drift template { id }')).toEqual({ drift: [], template: null })
    expect((await viewOf(ada, group)).policies.addMember).toBe('DENY')
  }
})
