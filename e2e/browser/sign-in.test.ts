import { see, test } from './browser.fixture.ts'
import { OWNER, press, sendSetupForm, setUp } from './operator.fixture.ts'

test('set-up explains a missing, a wrong and a used link', async ({ page, reeve }) => {
  await page.goto('/')
  await see(page.getByText('Open your set-up link')).toBeVisible()

  await page.goto('/setup/#token=mistyped')
  await sendSetupForm(page)
  await see(page.getByRole('main').getByRole('alert')).toContainText('This set-up link is not valid')

  await setUp(page, reeve)
  await page.goto(reeve.setupLink ?? '')
  await see(page.getByRole('heading', { level: 1 })).toHaveText('Reeve is already set up')
})

test('after signing out, a page asks for the password and then opens', async ({ page, reeve }) => {
  await setUp(page, reeve)
  await press(page, `Account: ${OWNER.name}`)
  await page.getByRole('menuitem', { name: 'Sign out' }).click()
  await see(page.getByRole('heading', { level: 1 })).toHaveText('Sign in')

  await page.goto('/api-keys/')
  await page.getByLabel('Email').fill(OWNER.email)
  await page.getByLabel('Password').fill('not the password')
  await page.keyboard.press('Enter')
  await see(page.getByRole('main').getByRole('alert')).toContainText(/email or password/i)

  await page.getByLabel('Password').fill(OWNER.password)
  await page.keyboard.press('Enter')
  await see(page.getByRole('heading', { level: 1 })).toHaveText('API keys')
})
