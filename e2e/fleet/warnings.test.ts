import { presetPolicies } from '@reeve/engine'
import { expect } from 'vitest'
import type { Api } from '../api.fixture.ts'
import { test } from '../stack.fixture.ts'
import { depose, fieldOf, foreignGroup, viewOf } from './fleet.fixture.ts'

type Warning = { kind: string; inboxId: string | null }

const warningsOf = (api: Api, group: { id: string }) => fieldOf<Warning[]>(api, group, 'warnings { kind inboxId }')
const kindsOf = async (api: Api, group: { id: string }) => (await warningsOf(api, group)).map(({ kind }) => kind)

test('a group that is taken over shows its warnings from the invitation on, and each is mended', async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const conversationId = await ada.createGroup([bo.inboxId])
  const theirs = ada.in(conversationId)
  await theirs.addAdmin(bo.inboxId)
  await theirs.removeMembers([bo.inboxId])
  await theirs.addSuperAdmin(cy.inboxId)
  await theirs.addMembers([bot.inboxId])

  type Invitation = { id: string; group: { id: string } }
  const invitations = () => api.all<Invitation>('community', bot.communityId, 'invitations', 'id group { id }')
  await expect.poll(invitations).toHaveLength(1)
  const [{ id: invitationId, group }] = await invitations()
  const mend = (kind: string, member?: string) => api.perform('mendWarning', { groupId: group.id, kind, member })
  expect(await warningsOf(api, group)).toEqual([
    { kind: 'BOT_LACKS_RIGHTS', inboxId: null },
    { kind: 'ONE_SUPER_ADMIN', inboxId: null },
    { kind: 'SUPER_ADMIN_NOT_MEMBER', inboxId: cy.inboxId },
    { kind: 'ROLE_LEFT_BEHIND', inboxId: bo.inboxId },
  ])
  await expect(mend('BOT_LACKS_RIGHTS')).rejects.toThrow(/Accept its invitation first/)

  await api.mutate('answerInvitation', { invitationId, accept: true })
  await api.joined(bot, conversationId)
  await expect(mend('ROLE_LEFT_BEHIND', bo.inboxId)).rejects.toMatchObject({ code: 'POLICY_DENIED' })
  await mend('BOT_LACKS_RIGHTS')
  expect(await theirs.texts()).toContainEqual(expect.stringMatching(/I need to be a super admin/))
  await theirs.addSuperAdmin(bot.inboxId)
  await expect.poll(() => kindsOf(api, group)).not.toContain('BOT_LACKS_RIGHTS')

  await mend('SUPER_ADMIN_NOT_MEMBER', cy.inboxId)
  await mend('ROLE_LEFT_BEHIND', bo.inboxId)

  expect(await warningsOf(api, group)).toEqual([])
  expect(await theirs.view()).toMatchObject({ admins: [], superAdmins: [ada.inboxId, bot.inboxId].sort() })
})

test("another app's own policies leave the minimum version to any admin, until that is mended", async ({
  reeve,
  api,
  member,
}) => {
  const [ada, bot] = await Promise.all([member(), api.createBot({ invitations: 'ANYONE' })])
  const policies = { ...presetPolicies('XMTP_DEFAULT'), metadata: new Map() }
  const group = await foreignGroup(reeve.relayUrl, api, bot, [ada], { policies })
  expect(await kindsOf(api, group)).toEqual(['MIN_VERSION_OPEN'])

  await api.perform('mendWarning', { groupId: group.id, kind: 'MIN_VERSION_OPEN' })

  expect(await kindsOf(api, group)).toEqual([])
  expect((await viewOf(ada, group)).epoch).toBe(String(Number(group.epoch) + 1))
})

test('a lone super admin gets a second, and a bot that loses its role is flagged', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada])
  expect(await kindsOf(api, group)).toEqual(['ONE_SUPER_ADMIN'])

  await api.perform('mendWarning', { groupId: group.id, kind: 'ONE_SUPER_ADMIN', member: bo.address })

  expect((await viewOf(bo, group)).superAdmins).toEqual([bot.inboxId, bo.inboxId].sort())
  expect(await kindsOf(api, group)).toEqual([])

  await depose(api, bot, group, bo)
  expect(await kindsOf(api, group)).toEqual(['BOT_LACKS_RIGHTS', 'ONE_SUPER_ADMIN'])
})

test("the role of an admin removed in a member's app is flagged, also once they are back", async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, cy], 'ALL_MEMBERS')
  const mend = { groupId: group.id, kind: 'ROLE_LEFT_BEHIND', member: bo.inboxId }
  const flagged = [{ kind: 'ROLE_LEFT_BEHIND', inboxId: bo.inboxId }]
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'SUPER_ADMIN' })
  await api.perform('setRole', { groupId: group.id, member: bo.inboxId, role: 'ADMIN' })

  await ada.in(group.conversationId).removeMembers([bo.inboxId])
  await expect.poll(() => warningsOf(api, group)).toEqual(flagged)
  await cy.in(group.conversationId).addMembers([bo.inboxId])
  await expect.poll(async () => (await api.roles(group))[bo.inboxId]).toBe('ADMIN')
  expect(await warningsOf(api, group)).toEqual(flagged)

  await api.perform('mendWarning', mend)
  expect((await viewOf(cy, group)).admins).toEqual([])

  await api.perform('setRole', { groupId: group.id, member: bo.inboxId, role: 'ADMIN' })
  expect(await warningsOf(api, group)).toEqual([])
  await expect(api.request('mendWarning', mend)).rejects.toThrow(/no such warning/)
})

test("Reeve's own removal takes the role too, so it does not come back", async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada, bo], 'ALL_MEMBERS')
  await api.perform('setRole', { groupId: group.id, member: bo.inboxId, role: 'ADMIN' })

  await api.perform('removeMembers', { groupId: group.id, members: [bo.inboxId] })
  await ada.in(group.conversationId).addMembers([bo.inboxId])

  expect(await viewOf(ada, group)).toMatchObject({ admins: [], members: expect.arrayContaining([bo.inboxId]) })
  expect(await kindsOf(api, group)).not.toContain('ROLE_LEFT_BEHIND')
})
