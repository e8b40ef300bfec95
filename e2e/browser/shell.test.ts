import { see, test } from './browser.fixture.ts'
import { createBot, createGroup, goTo, press, rowsOf, setUp } from './operator.fixture.ts'

test('communities are kept apart, and a link to a group leads into its community', async ({ page, reeve }) => {
  await setUp(page, reeve, 'Harbour')
  await createBot(page)
  await createGroup(page, { name: 'Builders' })
  const link = page.url()

  await press(page, 'Community: Harbour')
  await page.getByRole('menuitem', { name: 'New community' }).click()
  await page.getByLabel('Name').fill('Hillside')
  await press(page, 'Create community')
  await see(page.getByRole('heading', { level: 1 })).toHaveText('Home')
  await goTo(page, 'Groups')
  await see(page.getByText('Start with a bot')).toBeVisible()
  await page.reload()
  await see(page.getByRole('button', { name: 'Community: Hillside' })).toBeVisible()

  await page.goto(link)
  await see(page.getByRole('button', { name: 'Community: Harbour' })).toBeVisible()
  await page.goto('/group/?id=no-such-group')
  await see(page.getByText('Group not found')).toBeVisible()
})

test('a search for groups survives a reload', async ({ page, reeve }) => {
  await setUp(page, reeve)
  await createBot(page)
  for (const name of ['Builders', 'Gardeners']) await createGroup(page, { name })
  await goTo(page, 'Groups')
  await see(rowsOf(page, 'Groups')).toHaveCount(2)

  await page.getByLabel('Search groups').fill('garden')
  await see(page).toHaveURL(/search=garden/)
  await page.reload()

  await see(rowsOf(page, 'Groups')).toHaveText([/Gardeners/])
})

test('a banner shows for as long as Reeve is away', async ({ page, reeve }) => {
  await setUp(page, reeve)
  // A card that had not loaded yet says the same.
  const banner = page.getByRole('status').getByText('Reeve cannot be reached')

  await reeve.stop()
  await see(banner).toBeVisible()
  await reeve.start()

  await see(banner).toBeHidden()
})
