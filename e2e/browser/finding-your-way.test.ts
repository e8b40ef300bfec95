import { expect } from 'vitest'
import { addCrowd } from '../api/crowd.fixture.ts'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, openDialog, press, rowsOf } from './operator.fixture.ts'

test('by keyboard, from the home page to a member, who is renamed and found again', async ({
  page,
  reeve,
  members,
}) => {
  const [ada, { api, communityId }] = await Promise.all([members.create(), setUpWithApi(page, reeve)])
  const heading = page.getByRole('heading', { level: 1 })
  async function find(text: string): Promise<void> {
    await page.keyboard.press('Control+k')
    await see(page.getByRole('combobox', { name: 'Search' })).toBeFocused()
    await page.keyboard.insertText(text)
    await page.keyboard.press('Enter')
  }

  // What is made through the API shows without a reload.
  await see(page.getByText('Nothing is waiting for you')).toBeVisible()
  await find('groups')
  await see(page.getByText('Start with a bot')).toBeVisible()
  const group = await api.createGroup(await api.createBot({ communityId }), [ada])
  await api.mutate('createRule', {
    communityId,
    name: 'Gold',
    trigger: { keywords: { words: ['gold'] } },
    actions: ['FLAG'],
  })
  await ada.in(group.conversationId).send('cheap gold')
  await see(rowsOf(page, 'Groups')).toHaveText([/Plot holders.*2 members/])

  await find('home')
  await see(rowsOf(page, 'Needs you')).toHaveText([/1 case to review/])
  const chart = page.getByRole('slider', { name: 'Cases by day' })
  await see(chart).toHaveAttribute('aria-valuetext', /1 opened, 0 resolved/)
  await chart.press('ArrowLeft')
  await see(chart).toHaveAttribute('aria-valuetext', /0 opened/)

  await find(ada.address.toUpperCase().replace('0X', '0x'))
  await see(heading).toHaveText(/^[A-Z][a-z]+ [A-Z][a-z]+ \d\d$/)
  await see(rowsOf(page, 'Groups')).toHaveText([/Plot holders.*added by Warden/])
  await page.getByRole('button', { name: 'Rename' }).press('Enter')
  await page.keyboard.type('<b>Gardener</b>')
  await page.keyboard.press('Enter')
  await see(heading).toHaveText('<b>Gardener</b>')
  await page.getByRole('tab', { name: 'Groups' }).press('End')
  await see(rowsOf(page, 'Audit log').first()).toContainText('Gave <b>Gardener</b> a nickname.')
  await see(page.getByRole('main')).not.toContainText(/[0-9a-f]{64}/)

  await page.keyboard.press('Control+k')
  await page.keyboard.insertText('garden')
  await see(page.getByRole('option')).toHaveCount(2)
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await see(page.getByRole('article', { name: 'Case' })).toContainText('cheap gold')
})

test('a long table pages, sorts and searches in its address, and acts on what is ticked', async ({ page, reeve }) => {
  const { api, communityId } = await setUpWithApi(page, reeve)
  const group = await api.createGroup(await api.createBot({ communityId }), [])
  await addCrowd(reeve, group.id, 120)
  const rows = rowsOf(page, 'Members')
  const names = rows.getByRole('link')

  await goTo(page, 'Members')
  await see(page.getByText('1–50 of 121')).toBeVisible()
  const firstPage = await names.allTextContents()
  await press(page, 'Next')
  await see(names.first()).not.toHaveText(firstPage[0])
  await page.reload()
  await see(page.getByText('51–100 of 121')).toBeVisible()
  await press(page, 'Role')
  await see(rows.first()).toContainText('Warden')
  await see(page.getByText('1–50 of 121')).toBeVisible()

  await rows.nth(1).getByRole('checkbox').focus()
  for (const key of ['Space', 'ArrowDown', 'Space']) await page.keyboard.press(key)
  const ticked = (await names.allTextContents()).slice(1, 3)
  const dialog = await openDialog(page, 'Ban')
  await see(rowsOf(dialog, 'Chosen')).toHaveText(ticked)
  await dialog.getByRole('button', { name: 'Ban', exact: true }).click()
  await press(dialog, 'Close')

  await goTo(page, 'Bans')
  await see(rowsOf(page, 'Bans')).toHaveCount(2)
  await page.keyboard.press('/')
  await page.keyboard.insertText(ticked[0])
  await see(rowsOf(page, 'Bans')).toContainText([ticked[0]])
  await see(page).toHaveURL(/search=/)
  await see(rowsOf(page, 'Bans')).toHaveCount(1)
  await page.getByLabel('Select all on this page').check()
  await press(await openDialog(page, 'Undo all'), 'Undo 1 ban')
  await press(page, 'Clear filters')
  await see(rowsOf(page, 'Bans')).toHaveText([new RegExp(ticked[1])])
  expect(await page.getByLabel('Search bans').inputValue()).toBe('')
})
