import { expect } from 'vitest'
import { prepareReceiver, verified } from '../backends/receiver.fixture.ts'
import { see, test } from './browser.fixture.ts'
import { copied, goTo, openDialog, press, rowsOf, setUp } from './operator.fixture.ts'

test('an owner adds a webhook, sees why a delivery failed, sends it again and replaces the secret', async ({
  page,
  reeve,
}) => {
  const receiver = await prepareReceiver()
  await receiver.up()
  receiver.status = 500
  await setUp(page, reeve)
  await goTo(page, 'Webhooks')
  const dialog = await openDialog(page, 'New webhook')
  await dialog.getByLabel('Address').fill(receiver.url)
  await dialog.getByLabel('Events').selectOption('some')
  await dialog.getByLabel('Find an event').fill('banned')
  await dialog.getByLabel('member.banned').check()
  await dialog.getByLabel('Find an event').press('Enter')
  await see(dialog.getByRole('button', { name: 'Create webhook' })).toHaveAttribute('aria-busy', 'false')
  await press(dialog, 'Create webhook')
  const secret = await copied(page, dialog.getByRole('button', { name: 'Copy secret' }))
  await press(dialog, 'I have copied it')

  await page.getByRole('link', { name: receiver.url }).click()
  await press(page, 'Send a test')
  const delivery = rowsOf(page, 'Deliveries')
  await delivery.getByRole('button', { name: /webhook.tested.*Retrying/ }).click()
  await see(delivery).toContainText('The receiver answered 500.')
  await see(delivery).toContainText('"name": "Olive Owner"')
  await press(page, 'Retry all failed')
  await see(rowsOf(delivery, 'Attempts').nth(1)).toContainText('The receiver answered 500.')
  receiver.status = 200
  await press(delivery, 'Send again')
  await see(delivery).toContainText('Delivered')

  await press(page, 'Replace the secret')
  await press(dialog, 'Replace secret')
  const replacement = await copied(page, dialog.getByRole('button', { name: 'Copy secret' }))
  await press(dialog, 'I have copied it')
  receiver.requests.length = 0
  await press(delivery, 'Send again')
  await expect.poll(() => receiver.requests).toHaveLength(1)
  expect([secret, replacement].map((each) => verified(each, receiver.requests[0]).type)).toEqual([
    'webhook.tested',
    'webhook.tested',
  ])

  await press(page, 'Delete')
  await press(dialog, 'Delete webhook')
  await see(page.getByText('No webhooks')).toBeVisible()
})

test('GraphiQL and the REST reference work, and ask nothing of any other origin', async ({ page, reeve }) => {
  const foreign: string[] = []
  await page.route(
    (url) => url.origin !== reeve.url,
    (route) => foreign.push(route.request().url()) && route.abort(),
  )
  await setUp(page, reeve, 'Harbour')

  await page.goto('/graphiql')
  await see(page.getByText('communities')).toBeVisible()
  await page.getByRole('button', { name: /^Execute query/ }).click()
  await see(page.getByText('"Harbour"')).toBeVisible()

  await page.goto('/v1/docs#/Members/addMembers')
  await see(page.getByText('Idempotency-Key', { exact: true })).toBeVisible()
  expect(foreign).toEqual([])
})
