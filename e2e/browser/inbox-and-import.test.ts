import { text } from 'node:stream/consumers'
import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, openDialog, press, rowsOf } from './operator.fixture.ts'

const NOBODY = '0x52908400098527886e0f7030069857d2e4169ee7'

test('an operator answers and blocks in the inbox, imports bans and stops keeping text', async ({
  page,
  reeve,
  members,
}) => {
  const ada = await members.create()
  const { api, communityId } = await setUpWithApi(page, reeve)
  const bot = await api.createBot({ communityId })
  await ada.sendDm(bot.inboxId, 'Is <b>this</b> the place to ask?')

  await goTo(page, 'Inbox')
  const row = rowsOf(page, 'Conversations')
  await see(row).toContainText('1 unread')
  await row.getByRole('button').press('Enter')
  await see(rowsOf(page, 'Messages').first()).toContainText('Is <b>this</b> the place to ask?')
  await see(row).not.toContainText('unread')
  await page.getByLabel('Reply').fill('It is.')
  await page.keyboard.press('Enter')
  await see(rowsOf(page, 'Messages').last()).toContainText('It is.')
  expect(await ada.dmTextsFrom(bot.inboxId)).toContain('It is.')

  await press(await openDialog(page, 'Block'), 'Block')
  await see(page.getByRole('button', { name: 'Unblock' })).toBeVisible()
  await ada.sendDm(bot.inboxId, 'Hello?')
  await see(page.getByText('1 message so far')).toBeVisible()

  await goTo(page, 'Bans')
  const dialog = await openDialog(page, 'Import bans')
  const buffer = Buffer.from(
    `Member;Reason;Expires\n${ada.address};Café spam;03/04/2099\n${NOBODY};=1+1;\n5.29E+47;Scam;`,
    'latin1',
  )
  await dialog.getByLabel('File', { exact: true }).setInputFiles({ name: 'bans.csv', mimeType: 'text/csv', buffer })
  await see(rowsOf(dialog, 'Rows')).toContainText([/ambiguous/, /took it for a number/, /=1\+1/])
  await dialog.getByLabel('Order of dates').selectOption('DAY_FIRST')
  await press(dialog, 'Ban 2 people')
  await see(dialog.getByText('Succeeded', { exact: true })).toBeVisible()
  await press(dialog, 'Close')

  const download = page.waitForEvent('download')
  await press(page, 'Export bans')
  expect(await text(await (await download).createReadStream())).toBe(
    `member,reason,expires\r\n${ada.address},Café spam,2099-04-03T00:00:00.000Z\r\n${NOBODY},'=1+1,\r\n`,
  )

  await goTo(page, 'Privacy')
  const retention = await openDialog(page, 'Change')
  await retention.getByLabel('Days').fill('0')
  await retention.getByLabel('All stored text is erased now').check()
  await press(retention, 'Save')
  await see(page.getByText('Text is not kept')).toBeVisible()
})
