import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, openDialog, press, rowsOf } from './operator.fixture.ts'

test('a template is previewed and applied, and a member’s change shows as drift and is repaired', async ({
  page,
  reeve,
  members,
}) => {
  const [ada, bo, { api, communityId }] = await Promise.all([
    members.create(),
    members.create(),
    setUpWithApi(page, reeve),
  ])
  const bot = await api.createBot({ communityId })
  const found = async (name: string) => {
    const input = { botId: bot.id, name, preset: 'XMTP_DEFAULT', members: [ada.inboxId, bo.inboxId] }
    return ada.in((await api.perform('createGroup', input)).group.conversationId)
  }
  const [north, south, lounge] = await Promise.all([found('North chapter'), found('South chapter'), found('Lounge')])

  await goTo(page, 'Templates')
  const dialog = await openDialog(page, 'New template')
  await dialog.getByLabel('Name', { exact: true }).fill('Chapters')
  await press(dialog, 'Use a preset')
  await page.getByRole('menuitem', { name: 'Admins only' }).click()
  await dialog.getByLabel('Who can change the description?').selectOption('Not governed')
  await dialog.getByLabel('Required super admins').fill(ada.address)
  await dialog.getByLabel('Required admins').fill(bo.address)
  await dialog.getByLabel('Minimum version (optional)').fill('1.6.0')
  await press(dialog, 'Create template')

  await press(page, 'Attach groups')
  await dialog.getByLabel('Search groups').fill('chapter')
  await press(dialog, 'Select all 2')
  await press(dialog, 'Attach 2 groups')
  const attached = rowsOf(page, 'Attached groups')
  await see(attached).toHaveText([/Not applied yet/, /Not applied yet/])
  const templateUrl = page.url()

  // The preview changes nothing, and a raise needs consent.
  await press(page, 'Apply')
  await see(rowsOf(dialog, 'Totals')).toHaveText(['2Will change', '0Already in line', '0Will fail'])
  await see(rowsOf(dialog, 'Changes').filter({ hasText: 'add members' })).toHaveText(/everyone to admins.*2 groups/)
  await see(dialog.getByRole('button', { name: 'Apply to 2 groups' })).toBeDisabled()
  expect((await north.view()).policies.addMember).toBe('ALLOW')
  await dialog.getByLabel('raising the minimum version to 1.6.0 cannot be undone').check()
  await press(dialog, 'Apply to 2 groups')
  await see(page).toHaveURL(/\/operation\/\?id=/)
  await api.ended({ id: new URL(page.url()).searchParams.get('id') ?? '' })
  for (const group of [north, south]) {
    expect(await group.view()).toMatchObject({
      superAdmins: [bot.inboxId, ada.inboxId].sort(),
      admins: [bo.inboxId],
      policies: { addMember: 'ADMIN', name: 'ADMIN', description: 'ALLOW' },
    })
  }
  expect(await lounge.view()).toMatchObject({ admins: [], policies: { addMember: 'ALLOW' } })

  // Drift stays until the template says to repair it.
  await north.setPolicy('addMember', 'ALLOW')
  await page.goto(templateUrl)
  await see(attached.filter({ hasText: 'North' })).toHaveText(/Drifted.*add members/)
  await see(attached.filter({ hasText: 'South' })).toContainText('In line')
  await press(page, 'Edit')
  await dialog.getByLabel('Repair drift').check()
  await press(dialog, 'Save')
  await expect.poll(async () => (await north.view()).policies.addMember).toBe('ADMIN')

  // An operator's own change is not undone, until the template is applied again.
  await page.getByRole('link', { name: 'North chapter' }).click()
  await see(page).toHaveURL(/\/group\/\?id=/)
  const groupId = new URL(page.url()).searchParams.get('id')
  await api.perform('setRole', { groupId, member: bo.inboxId, role: 'MEMBER' })
  await see(page.getByRole('status').filter({ hasText: 'drifted from “Chapters”' })).toContainText(
    'Repair is suspended',
  )
  expect((await north.view()).admins).toEqual([])
  await press(page, 'Apply again')
  await press(dialog, 'Apply template')
  await expect.poll(async () => (await north.view()).admins).toEqual([bo.inboxId])
})
