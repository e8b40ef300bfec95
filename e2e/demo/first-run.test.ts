import { expect } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { see, test } from '../browser/browser.fixture.ts'
import { copied, press, rowsOf, sendSetupForm } from '../browser/operator.fixture.ts'
import { readDemo } from './demo.fixture.ts'

test('from first run through the demo to a resolved case, and on to a governed group of one’s own', async ({
  page,
  reeve,
  members,
}) => {
  const api = apiOf(reeve.url, reeve.apiKey)
  await page.goto(reeve.setupLink ?? '')
  await sendSetupForm(page)
  await press(page, 'Start the demo')
  await see(page.getByRole('progressbar', { name: 'Setting the demo up' })).toBeVisible()

  // The manager types as a member, and a rule acts.
  await page.getByLabel('Who', { exact: true }).selectOption('Demo newcomer', { timeout: 150_000 })
  const consequences = page.getByRole('region', { name: 'What Reeve did' })
  await see(consequences).toContainText('Nothing to Demo newcomer so far')
  await page.getByRole('textbox', { name: 'Message' }).fill('A <b>free airdrop</b> for you')
  await press(page, 'Send')
  const scam = rowsOf(page, 'Messages').filter({ hasText: 'A <b>free airdrop</b> for you' })
  await see(scam).toContainText('Deleted for everyone')
  await see(scam).toContainText('Simulated')
  await see(rowsOf(consequences, 'Sanctions').first()).toContainText('By the rule “No wallet scams”')

  // Its case is resolved, and the member is told.
  await rowsOf(consequences, 'Cases').getByRole('link').click()
  await see(page.getByRole('article', { name: 'Case' })).toContainText('A <b>free airdrop</b> for you')
  await page.keyboard.press('m')
  await see(page.getByRole('dialog', { name: 'Mute: Demo newcomer' })).toBeVisible()
  await page.getByLabel('Reason').fill('No scams, please')
  await page.keyboard.press('Enter')
  await see(page.getByRole('dialog')).toHaveCount(0)
  await page.getByRole('link', { name: 'Type as one of them, or remove it' }).click()
  await page.getByLabel('Who', { exact: true }).selectOption('Demo newcomer')
  await see(rowsOf(consequences, 'Cases')).toContainText(['Muted'])
  await page.getByLabel('Where', { exact: true }).selectOption('Direct message to the bot')
  await see(page.getByRole('list', { name: 'Messages' })).toContainText('No scams, please')

  await press(page, 'Remove the demo')
  const checklist = page.getByRole('region', { name: 'Get started' })
  await see(checklist).toContainText('0 of 6')
  expect(await readDemo(api)).toBeNull()
  const { nodes } = await api.query<{ nodes: { id: string; name: string }[] }>('{ communities { nodes { id name } } }')
  expect(nodes).toMatchObject([{ name: 'Harbour' }])
  const communityId = nodes[0].id

  // The checklist ticks itself, wherever a step is done.
  const next = checklist.locator('[aria-current=step]')
  await press(checklist, 'Create a bot')
  await page.getByRole('dialog').getByLabel('Name').fill('Warden')
  await press(page, 'Create bot')
  await see(next).toContainText('Put the bot in a group')
  const [bot] = await api.all<{ id: string; address: string }>('community', communityId, 'bots', 'id address')
  expect(await copied(page, checklist.getByRole('button', { name: 'Copy the bot’s address' }))).toBe(bot.address)
  await see(checklist.getByRole('img', { name: 'The bot’s address as a QR code' })).toBeVisible()

  const ada = await members.create()
  const { group } = await api.perform('createGroup', { botId: bot.id, name: 'Builders', members: [ada.inboxId] })
  const trigger = { keywords: { words: ['gold'] } }
  await api.mutate('createRule', { communityId, name: 'No gold', trigger, actions: ['DELETE'] })
  await see(next).toContainText('Make a person a super admin too')
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'SUPER_ADMIN' })
  await see(checklist).toHaveCount(0)
})
