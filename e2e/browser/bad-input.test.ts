import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import {
  carryOut,
  createBot,
  createGroup,
  goTo,
  groupOf,
  openDialog,
  openTab,
  press,
  rowsOf,
  setUp,
} from './operator.fixture.ts'

test('bad input is named and changes nothing, and one bad member stops no other', async ({ page, reeve, members }) => {
  const ada = await members.create()
  const stranger = `0x${'12'.repeat(20)}`
  await setUp(page, reeve)
  await createBot(page)
  await createGroup(page, { name: 'Builders' })
  const dialog = await openDialog(page, 'Add members')

  await dialog.getByLabel('People to add').fill(`${ada.address} ada.eth`)
  await see(dialog).toContainText('“ada.eth” is neither a wallet address')
  await see(dialog.getByRole('button', { name: 'Add to group' })).toBeDisabled()
  await dialog.getByLabel('People to add').fill(`${ada.address} ${stranger}`)
  await press(dialog, 'Add to group')
  await see(dialog).toContainText('Partly succeeded')
  await see(rowsOf(dialog, 'Results')).toHaveText([/0x1212…1212Failed.*XMTP/, /Done/])
  await press(dialog, 'Close')

  await press(page, 'Edit')
  await dialog.getByLabel('Name').fill('é'.repeat(51))
  await see(dialog).toContainText('2 bytes too long')
  await see(dialog.getByRole('button', { name: 'Save' })).toBeDisabled()
  await press(dialog, 'Cancel')

  await press(page, 'Raise the minimum version')
  await dialog.getByLabel('New minimum version').fill('2.0.0')
  await see(dialog).toContainText('would pause the bot')
  await press(dialog, 'Cancel')

  await openTab(page, 'Permissions')
  await page.getByLabel('Who can change the name?').selectOption('Nobody')
  await carryOut(await openDialog(page, 'Review'), 'Apply changes')
  await press(page, 'Edit')
  await dialog.getByLabel('Name').fill('Makers')
  await press(dialog, 'Save')
  await see(dialog.getByRole('alert')).toContainText(/nobody/i)

  expect(await (await groupOf(ada)).view()).toMatchObject({ name: 'Builders', pausedFor: undefined })
})

test('markup in names and messages stays text', async ({ page, reeve, members }) => {
  const markup = (place: string) => `<img src=x data-injected><b data-injected>${place}</b>`
  const injected = page.locator('[data-injected]')
  const ada = await members.create()
  await setUp(page, reeve, markup('community'))
  await createBot(page, markup('bot'))
  await createGroup(page, { name: markup('group'), preset: 'XMTP default', members: [ada] })
  const adas = await groupOf(ada)

  await adas.describe(markup('description'))
  await adas.send(markup('message'))
  await openTab(page, 'Messages')

  for (const place of ['community', 'bot', 'group', 'description', 'message']) {
    await see(page.getByText(markup(place)).first()).toBeVisible()
  }
  await see(injected).toHaveCount(0)
  for (const section of ['Groups', 'Audit log']) {
    await goTo(page, section)
    await see(rowsOf(page, section).first()).toContainText(markup('group'))
    await see(injected).toHaveCount(0)
  }
})
