import { expect, test } from 'vitest'
import { expectAgreement, startFaultyStack } from '../stack.fixture.ts'
import { createGroups, resultsOf, viewOf } from './fleet.fixture.ts'

test('the removal of a super admin and a rotation both resume after a kill between their steps', async () => {
  const { reeve, api, network, member } = await startFaultyStack()
  const [ada, bo, cy, bot] = await Promise.all([member(), member(), member(), api.createBot()])
  const [removing, rotating] = await createGroups(api, bot, 2, [ada, bo, cy])
  await api.perform('setRole', { groupId: removing.id, member: cy.inboxId, role: 'SUPER_ADMIN' })
  await api.perform('setRole', { groupId: rotating.id, member: ada.inboxId, role: 'SUPER_ADMIN' })

  const firstSteps = [1, 2].map(() => network.hold('SendGroupMessages', { when: 'after' }).reached)
  const removal = await api.request('removeMembers', { groupId: removing.id, members: [cy.inboxId] })
  const input = { communityId: bot.communityId, from: ada.inboxId, to: bo.inboxId }
  const rotation = await api.request('rotateSuperAdminInGroups', input)
  await Promise.all(firstSteps)
  await reeve.kill()

  expect(await viewOf(bo, removing)).toMatchObject({
    superAdmins: [bot.inboxId],
    members: expect.arrayContaining([cy.inboxId]),
  })
  expect((await viewOf(bo, rotating)).superAdmins).toEqual([bot.inboxId, ada.inboxId, bo.inboxId].sort())

  network.heal()
  await reeve.start()

  expect(await api.ended(removal)).toMatchObject({
    status: 'SUCCEEDED',
    steps: [
      { description: `Take the super admin role from ${cy.inboxId}`, status: 'DONE' },
      { description: `Remove ${cy.inboxId}`, status: 'DONE' },
    ],
  })
  expect((await viewOf(bo, removing)).members).not.toContain(cy.inboxId)
  expect((await api.ended(rotation)).status).toBe('SUCCEEDED')
  expect((await resultsOf(api, rotation))[0].steps).toHaveLength(2)
  expect((await viewOf(bo, rotating)).superAdmins).toEqual([bot.inboxId, bo.inboxId].sort())
  for (const group of [removing, rotating]) await expectAgreement(api, group, [ada, bo])

  await expect(api.request('removeMembers', { groupId: removing.id, members: [bot.inboxId] })).rejects.toMatchObject({
    code: 'LAST_SUPER_ADMIN',
    message: expect.stringContaining('Hand the role over first'),
  })
})
