import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, openDialog, press, rowsOf } from './operator.fixture.ts'
import { inviteAs, joinAs } from './team.fixture.ts'

test('a rotation across groups waits for a second operator, and for the successor’s answer', async ({
  page,
  otherPage: noors,
  reeve,
  members,
}) => {
  const [ada, bo, { api, communityId }] = await Promise.all([
    members.create(),
    members.create(),
    setUpWithApi(page, reeve),
  ])
  const bot = await api.createBot({ communityId })
  const groups = await Promise.all([api.createGroup(bot, [ada]), api.createGroup(bot, [ada])])
  await Promise.all(
    groups.map(({ id }) => api.perform('setRole', { groupId: id, member: ada.inboxId, role: 'SUPER_ADMIN' })),
  )

  await joinAs(noors, await inviteAs(page, 'Noor', 'Admin'), 'Noor')
  await page.getByRole('switch', { name: 'Require a second operator’s approval' }).click()
  await press(page, 'Require approval')
  await see(page.getByRole('switch')).toBeChecked()

  // Handing over the bot's own role would cost Reeve its control, and the dialog says so.
  await goTo(page, 'Operations')
  const rotation = await openDialog(page, 'Rotate a super admin')
  await rotation.getByLabel('Who steps down?').selectOption(bot.inboxId)
  await rotation.getByLabel('Who takes over?').selectOption('Someone by address or inbox id…')
  await rotation.getByLabel('Their address or inbox id').fill(bo.address)
  await press(rotation, 'Continue')
  await see(rotation.getByText('Reeve gives up control of 2 groups')).toBeVisible()
  await see(rotation.getByRole('button', { name: 'Ask for approval' })).toBeDisabled()

  await press(rotation, 'Back')
  await rotation.getByLabel('Who steps down?').selectOption(ada.inboxId)
  await rotation.getByLabel('The successor must answer first').check()
  await press(rotation, 'Continue')
  await see(rowsOf(rotation, 'Planned steps').first()).toContainText('A second operator approves')
  await press(rotation, 'Ask for approval')
  await see(page.getByText('nobody approves their own request')).toBeVisible()
  await see(page.getByRole('button', { name: 'Approve' })).toBeHidden()
  expect(await bo.conversationIds()).toEqual([])

  await noors.reload()
  await noors.getByRole('link', { name: 'Operations 1 waiting' }).click()
  await rowsOf(noors, 'Operations').filter({ hasText: 'Yours to review' }).getByRole('link').click()
  const approval = await openDialog(noors, 'Approve')
  await see(rowsOf(approval, 'People named')).toContainText([ada.inboxId, bo.address])
  await press(approval, 'Approve request')

  await see(page.getByText('Waiting for the successor to answer')).toBeVisible()
  for (const { conversationId } of groups) {
    expect((await ada.in(conversationId).view()).superAdmins).toEqual([bot.inboxId, ada.inboxId].sort())
  }
  const [thread = ''] = await bo.conversationIds()
  await bo.in(thread).send('I am here')

  await see(page.getByText('Done in 2 groups')).toBeVisible()
  await see(rowsOf(page, 'Result per group')).toHaveText([/Succeeded/, /Succeeded/])
  await see(page.getByRole('complementary')).toContainText(/Olive Owner.*Approved by.*Noor/)
  for (const { conversationId } of groups) {
    for (const member of [ada, bo]) {
      expect((await member.in(conversationId).view()).superAdmins).toEqual([bot.inboxId, bo.inboxId].sort())
    }
  }

  for (const [who, answer, confirmation] of [
    [noors, 'Turn down', 'Turn request down'],
    [page, 'Withdraw', 'Withdraw request'],
  ] as const) {
    const { id } = await api.mutate<{ id: string }>('rollOutMinVersion', { communityId, version: '1.6.0' })
    await who.goto(`/operation/?id=${id}`)
    await press(await openDialog(who, answer), confirmation)
    await see(who.getByRole('dialog')).toBeHidden()
  }
  await goTo(page, 'Operations')
  await page.getByLabel('Status').selectOption('Called off')
  await see(rowsOf(page, 'Operations')).toHaveText([/Withdrawn/, /Turned down/])
  await press(page, 'Asked')
  await see(rowsOf(page, 'Operations')).toHaveText([/Turned down/, /Withdrawn/])
})
