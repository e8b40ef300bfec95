import { expect } from 'vitest'
import { deletedFor, screened } from '../rules/rules.fixture.ts'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, openDialog, press, rowsOf } from './operator.fixture.ts'

test('a manager takes the starter set, tries a rule of their own, and enforces it', async ({
  page,
  reeve,
  members,
}) => {
  const [ada, { api, communityId }] = await Promise.all([members.create(), setUpWithApi(page, reeve)])
  const group = await api.createGroup(await api.createBot({ communityId }), [ada])
  const say = (text: string) => screened(api, group, ada.in(group.conversationId).send(text))
  const markup = '<img src=x onerror=alert(1)> cheap turnіps'
  await say(markup)

  await goTo(page, 'Rules')
  await see(page.getByText('Rules act after the fact')).toBeVisible()
  const dialog = await openDialog(page, 'Add starter rules')
  await dialog.getByLabel('Join raids').uncheck()
  await press(dialog, 'Add 7 rules')
  await see(page.getByLabel('Mode of Flooding')).toHaveValue('OBSERVE')

  await page.getByRole('link', { name: 'New rule' }).click()
  await page.getByLabel('Name', { exact: true }).fill('Turnips')
  await page.getByLabel('Look for').selectOption('Regular expressions')
  await page.getByLabel('Patterns').fill('.*')
  await press(page, 'Create rule')
  await see(page.getByRole('form').getByRole('alert')).toContainText('Patterns, entry 1: ".*" matches where')

  await page.getByLabel('Look for').selectOption('Words and phrases')
  await page.getByLabel('Words', { exact: true }).fill('cheap turnips\n\n')
  await press(page, 'Import words')
  const buffer = Buffer.from('word,list\nfree beets,block\nsugar-free beets,allow\n')
  await dialog.locator('input[type=file]').setInputFiles({ name: 'words.csv', mimeType: 'text/csv', buffer })
  await press(dialog, 'Add 2 words')
  await see(page.getByLabel('Exceptions', { exact: true })).toHaveValue('sugar-free beets')
  await page.getByLabel('A message', { exact: true }).fill('ＦＲＥＥ beets')
  await see(page.getByText('The listed word "free beets" in the text.')).toBeVisible()
  await press(page, 'Try it on kept messages')
  await see(rowsOf(page, 'Matches')).toContainText([markup])
  await page.getByRole('checkbox', { name: /^Mute/ }).check()
  await page.getByLabel('Mute for', { exact: true }).fill('2')
  await press(page, 'Create rule')

  await page.getByLabel('Mode of Turnips').selectOption('Enforced')
  const rules = () => api.all('community', communityId, 'rules', 'mode actions muteSeconds')
  await expect.poll(rules).toContainEqual({ mode: 'ENFORCE', actions: ['FLAG', 'DELETE', 'MUTE'], muteSeconds: 7200 })
  const spam = await say('free beets')
  await expect.poll(() => deletedFor(ada, group)).toEqual([spam])

  await page.getByRole('link', { name: 'Turnips' }).click()
  await see(page.getByText('1 match in the last day')).toBeVisible()
  await see(page.getByLabel('Words', { exact: true })).toHaveValue('cheap turnips\nfree beets')
  await press(await openDialog(page, 'Delete rule'), 'Delete rule')
  await see(rowsOf(page, 'Rules')).toHaveCount(7)
})
