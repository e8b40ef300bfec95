import { addressOf, generateWalletKey, toHex } from '@reeve/engine'
import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { carryOut, goTo, openDialog, press, rowsOf } from './operator.fixture.ts'

test('a member’s group is taken over and mended, and passes from one bot to another', async ({
  page,
  reeve,
  members,
}) => {
  const [ada, bo, { api, communityId }] = await Promise.all([
    members.create(),
    members.create(),
    setUpWithApi(page, reeve),
  ])
  const warden = await api.createBot({ communityId })
  const adas = ada.in(await ada.createGroup([bo.inboxId], { name: 'Book club' }))
  await adas.addAdmin(bo.inboxId)
  await adas.removeMembers([bo.inboxId])
  await adas.addMembers([warden.inboxId])

  await goTo(page, 'Bots')
  const dialog = await openDialog(page, 'Accept')
  await see(rowsOf(dialog, 'Rights that the bot lacks')).toContainText(['remove members'])
  await see(dialog).toContainText('A removed admin still has the role')
  await press(dialog, 'Accept invitation')

  // The bot asks for its role, and then has the rights to mend the rest.
  await goTo(page, 'Groups')
  await see(rowsOf(page, 'Groups')).toContainText('warnings')
  await page.getByRole('link', { name: 'Book club' }).click()
  await carryOut(await openDialog(page, 'Ask for the role'), 'Ask for the role')
  expect(await adas.texts()).toContainEqual(expect.stringContaining('super admin'))
  await adas.addSuperAdmin(warden.inboxId)
  await see(rowsOf(page, 'Warnings')).toHaveText([/A removed admin still has the role/])
  await carryOut(await openDialog(page, 'Take the role away'), 'Take the role away')
  await see(rowsOf(page, 'Warnings')).toHaveCount(0)
  expect((await adas.view()).admins).toEqual([])
  const groupUrl = page.url()

  const walletKey = generateWalletKey()
  await goTo(page, 'Bots')
  await press(page, 'New bot')
  await dialog.getByLabel('Name').fill('Deputy')
  await dialog.getByLabel('Use a wallet that I already have').check()
  await dialog.getByLabel('Private key').fill(toHex(walletKey))
  await press(dialog, 'Create bot')
  await see(page.getByTitle(addressOf(walletKey))).toBeVisible()
  const bots = await api.all<{ name: string; inboxId: string }>('community', communityId, 'bots', 'name inboxId')
  const deputy = bots.find(({ name }) => name === 'Deputy')?.inboxId

  async function choose(action: string): Promise<void> {
    await goTo(page, 'Bots')
    await press(page, 'Actions for Warden')
    await page.getByRole('menuitem', { name: action }).click()
  }

  async function run(button: string): Promise<void> {
    await press(dialog, button)
    await see(page).toHaveURL(/\/operation\/\?id=/)
    const id = new URL(page.url()).searchParams.get('id') ?? ''
    expect(await api.ended({ id })).toMatchObject({ status: 'SUCCEEDED' })
  }

  const before = (await adas.view()).installations
  await choose('Replace its installation')
  await see(dialog).toContainText('1 of 10')
  await run('Replace installation')
  const after = (await adas.view()).installations
  expect(after.filter((id) => !before.includes(id))).toHaveLength(1)

  await choose('Set a standby')
  await dialog.getByLabel('Standby bot').selectOption('Deputy')
  await run('Set standby')
  expect((await adas.view()).superAdmins).toEqual([ada.inboxId, warden.inboxId, deputy].sort())

  await choose('Hand its groups over')
  await dialog.getByLabel('Which bot takes over?').selectOption('Deputy')
  await dialog.getByLabel('I understand that Warden leaves all its groups').check()
  await run('Hand over')
  expect((await adas.view()).superAdmins).toEqual([ada.inboxId, deputy].sort())

  await page.goto(groupUrl)
  await press(page, 'Make the bot leave')
  await see(dialog).toContainText('Make Deputy leave?')
  await dialog.getByLabel('I understand that Reeve cannot take control back').check()
  await carryOut(dialog, 'Leave group')
  await see(page.getByText('The bot has asked to leave this group')).toBeVisible()
  expect((await adas.view()).superAdmins).toEqual([ada.inboxId])
})
