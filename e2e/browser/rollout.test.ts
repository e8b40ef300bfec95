import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, openDialog, press, rowsOf } from './operator.fixture.ts'

test('a rollout pauses an old app, and ends with the removal of its owner', async ({ page, reeve, members }) => {
  const [ada, old, { api, communityId }] = await Promise.all([
    members.create(),
    members.create({ sdk: '4.6.0' }),
    setUpWithApi(page, reeve),
  ])
  const bot = await api.createBot({ communityId })
  const [small, large] = await Promise.all([api.createGroup(bot, [ada]), api.createGroup(bot, [ada, old])])
  const [adas, olds] = [ada.in(large.conversationId), old.in(large.conversationId)]

  await goTo(page, 'Operations')
  const form = await openDialog(page, 'Roll out a version')
  await form.getByLabel('New minimum version').fill('9.0.0')
  await see(form.getByText('would pause the bot itself')).toBeVisible()
  await form.getByLabel('New minimum version').fill('1.10.0')
  await form.getByLabel('Announcement').fill('Please update your app')
  await press(form, 'Continue')
  await form.getByLabel('Trial groups').fill('1')
  for (const period of ['Time to update', 'Gap between waves', 'Time to catch up']) {
    await form.getByLabel(period, { exact: true }).fill('0')
  }
  await press(form, 'Continue')
  await see(rowsOf(form, 'Timeline')).toHaveText([/in 2 groups/, /smallest group/, /1 more group/, /Nobody is removed/])
  await see(form.getByRole('button', { name: 'Start rollout' })).toBeDisabled()
  await form.getByLabel('I understand that raising it to 1.10.0 cannot be undone').check()
  await press(form, 'Start rollout')

  await see(page.getByText('Done in 2 groups')).toBeVisible()
  const rollout = page.url()
  expect(await ada.in(small.conversationId).texts()).toContain('Please update your app')
  await expect.poll(async () => (await olds.view()).pausedFor).toBe('1.10.0')
  expect((await adas.view()).pausedFor).toBeUndefined()

  // Writing under the new minimum is the sign that takes Ada off the list.
  await adas.send('Still here')
  await expect.poll(() => api.texts(large)).toContain('Still here')
  await page.reload()
  const laggards = rowsOf(page, 'No sign of an update')
  await see(laggards).toHaveCount(1)
  await laggards
    .filter({ has: page.getByTitle(old.address) })
    .getByRole('checkbox')
    .check()
  const removal = await openDialog(page, 'Remove 1 member')
  await see(removal.getByText('Silence proves nothing')).toBeVisible()
  await removal.getByLabel('I understand').check()
  await press(removal, 'Remove 1 member')

  await see(page.getByText('Done in 1 group')).toBeVisible()
  expect((await adas.view()).members).toEqual([bot.inboxId, ada.inboxId].sort())
  await page.goto(rollout)
  await see(page.getByText('has shown that their app is new enough')).toBeVisible()
})
