import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { carryOut, createBot, createGroup, groupOf, memberRow, openDialog, press, setUp } from './operator.fixture.ts'

test('removal asks first, and the keyboard can back out of it', async ({ page, reeve, members }) => {
  const ada = await members.create()
  await setUp(page, reeve)
  await createBot(page)
  await createGroup(page, { name: 'Builders', members: [ada] })
  const adas = await groupOf(ada)
  const actions = memberRow(page, ada).getByRole('button', { name: 'Actions' })
  const remove = page.getByRole('menuitem', { name: 'Remove from group' })

  await actions.press('Enter')
  await remove.press('Enter')
  await see(page.getByRole('button', { name: 'Cancel' })).toBeFocused()
  await page.keyboard.press('Escape')
  await see(actions).toBeFocused()

  await actions.click()
  await remove.click()
  expect((await adas.view()).active).toBe(true)
  await carryOut(page.getByRole('dialog'), 'Remove from group')

  expect((await adas.view()).active).toBe(false)
  await see(memberRow(page, ada)).toHaveCount(0)
})

test('the bot gives up control only with consent, and the page follows its fate', async ({ page, reeve, members }) => {
  const ada = await members.create()
  await setUp(page, reeve)
  const bot = await createBot(page)
  await createGroup(page, { name: 'Builders', members: [ada] })
  const adas = await groupOf(ada)

  const rotation = await openDialog(page, 'Rotate a super admin')
  await rotation.getByLabel('Who takes over?').selectOption(ada.inboxId)
  await press(rotation, 'Continue')
  await see(rotation).toContainText('add members or remove members')
  await see(rotation.getByRole('button', { name: 'Start rotation' })).toBeDisabled()
  await rotation.getByLabel('I understand that Reeve cannot take control back').check()
  await carryOut(rotation, 'Start rotation')

  expect((await adas.view()).superAdmins).toEqual([ada.inboxId])
  await see(page.getByText('The bot is not a super admin here')).toBeVisible()

  await adas.removeMembers([bot])
  await see(page.getByText('The bot was removed from this group')).toBeVisible()
  await see(page.getByRole('button', { name: 'Add members' })).toBeDisabled()
})
