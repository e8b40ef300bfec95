import { expect } from 'vitest'
import { answerTo, ask, casesOf, expectDeleted, expectTold } from '../cases/cases.fixture.ts'
import { createRule } from '../rules/rules.fixture.ts'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { copied, goTo, openDialog, press, rowsOf } from './operator.fixture.ts'

const SPAM = '<img src=x onerror="console.error(1)"> <b>scam</b>'
const PLEA = '<script>console.error(2)</script> My account was stolen'

test('a spammer climbs the ladder to a ban, appeals, is unbanned by keyboard, and can talk again', async ({
  page,
  reeve,
  members,
}) => {
  const [ada, bo] = await Promise.all([members.create(), members.create()])
  const { api, communityId } = await setUpWithApi(page, reeve)
  const bot = await api.createBot({ communityId })
  const group = await api.createGroup(bot, [ada, bo])
  const [adas, bos] = [ada, bo].map((each) => each.in(group.conversationId))
  await createRule(api, bot, { actions: ['FLAG', 'DELETE', 'STRIKE'] })
  const steps = [
    { strikes: 2, action: 'MUTE', seconds: 3600 },
    { strikes: 3, action: 'BAN' },
  ]
  await api.mutate('setLadder', { communityId, strikeSeconds: 86_400, steps }, 'strikeSeconds')
  await adas.send('Good morning')

  for (const [round, consequence] of ['got a strike', 'are muted', 'are banned'].entries()) {
    await expectDeleted(ada, group, await bos.send(`${SPAM} ${round}`))
    await expectTold(bo, bot, consequence)
  }
  await expect.poll(async () => (await bos.view()).active).toBe(false)
  expect(await ask(bo, bot, PLEA)).toContain('have your appeal')

  await page.goto('/cases/')
  const panel = page.getByRole('article', { name: 'Case' })
  await see(rowsOf(page, 'Cases')).toHaveCount(2)
  await see(page.getByRole('navigation').getByRole('link', { name: 'Review queue' })).toContainText('2')
  await page.keyboard.press('j')
  await see(rowsOf(panel, 'Flagged message')).toContainText([`${SPAM} 0`, `${SPAM} 1`, `${SPAM} 2`])
  await see(rowsOf(panel, 'Before').last()).toContainText('Good morning')
  await page.keyboard.press('a')
  await see(page.getByLabel('Reason')).toBeFocused()
  await page.keyboard.press('Enter')

  await see(panel.getByRole('heading', { name: 'Appeal against a ban' })).toBeVisible()
  await see(page.getByRole('status').filter({ hasText: 'Resolved the case of' })).toBeVisible()
  await see(panel).toContainText(PLEA)
  await see(panel.getByRole('region', { name: 'Member’s history' })).toContainText('Ban')
  await see(page.getByRole('dialog')).toHaveCount(0)
  await page.keyboard.press('u')
  await see(page.getByLabel('Reason')).toBeFocused()
  await page.keyboard.type('Just mind your keys')
  await page.keyboard.press('Enter')
  await see(page.getByText('Nothing to review')).toBeVisible()

  await expectTold(bo, bot, 'granted your appeal. Their reason: Just mind your keys')
  await expect.poll(async () => (await bos.view()).active).toBe(true)
  const hello = await bos.send('Hello again')
  // Deletes go out in order, so once a later message has been deleted, this one has been spared.
  await expectDeleted(ada, group, await bos.send(`${SPAM} 3`))
  expect((await adas.messages()).find(({ id }) => id === hello)).toMatchObject({
    text: 'Hello again',
    deleted: undefined,
  })
})

test('an operator lets someone in by code, links their app, and clears reports in bulk', async ({
  page,
  reeve,
  members,
}) => {
  const [ada, bo] = await Promise.all([members.create(), members.create()])
  const { api, communityId } = await setUpWithApi(page, reeve)
  const bot = await api.createBot({ communityId })
  const group = await api.createGroup(bot, [ada])

  await goTo(page, 'Join requests')
  const dialog = await openDialog(page, 'New invite code')
  await dialog.getByLabel('Name').fill('Open day')
  await dialog.getByLabel('Groups', { exact: true }).selectOption(group.id)
  await dialog.getByLabel('A moderator approves').check()
  await press(dialog, 'Create code')
  await ask(bo, bot, await copied(page, dialog.getByRole('button', { name: 'Copy invite code' })))
  await press(dialog, 'Done')
  await press(page, 'Let in')
  await expectTold(bo, bot, 'Welcome')

  const [adas, bos] = [ada, bo].map((each) => each.in(group.conversationId))
  const [hers, his] = [await adas.send('You started it'), await bos.send('No, you')]
  await answerTo(ada, bot, () => adas.reply(his, '/report'))
  await answerTo(bo, bot, () => bos.reply(hers, '/report'))
  await page.goto('/cases/?source=reports')
  await see(rowsOf(page, 'Cases')).toHaveCount(2)
  await page.keyboard.press('*')
  await see(page.getByText('2 cases selected')).toBeVisible()
  await page.keyboard.press('w')
  await see(page.getByLabel('Reason')).toBeFocused()
  await page.keyboard.press('Enter')
  await see(page.getByText('No cases match')).toBeVisible()
  expect(await casesOf(api, bot, 'status: [RESOLVED]')).toHaveLength(2)
  await expectDeleted(ada, group, his)

  await page.getByRole('link', { name: 'Link my chat app' }).click()
  await press(page, 'Link my chat app')
  const code = await copied(page, page.getByRole('button', { name: 'Copy link code' }))
  await ada.sendDm(bot.inboxId, code)
  await press(page, 'Done')
  await see(rowsOf(page, 'Linked inboxes')).toContainText('Olive Owner')
})
