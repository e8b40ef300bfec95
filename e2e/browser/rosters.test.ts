import { readFile } from 'node:fs/promises'
import { verifyExport } from '@reeve/engine'
import { expect } from 'vitest'
import { deliver, outsider } from '../rosters/outsider.fixture.ts'
import { sorted } from '../rosters/rosters.fixture.ts'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { carryOut, goTo, openDialog, openTab, press, rowsOf } from './operator.fixture.ts'

test('a roster is filled, attached, shared and exported, and a peer’s shows its void events', async ({
  page,
  reeve,
  members,
}) => {
  const [ada, bo, { api, communityId }] = await Promise.all([
    members.create(),
    members.create(),
    setUpWithApi(page, reeve),
  ])
  const bot = await api.createBot({ communityId })
  const group = await api.createGroup(bot, [bo])

  await goTo(page, 'Rosters')
  const dialog = await openDialog(page, 'New roster')
  await dialog.getByLabel('Name').fill('Plot holders')
  await press(dialog, 'Create roster')
  await press(page, 'Import members')
  await dialog
    .locator('input[type=file]')
    .setInputFiles({ name: 'members.csv', mimeType: 'text/csv', buffer: Buffer.from(`member\n${ada.address}\n`) })
  await press(dialog, 'Import 1 row')
  await press(dialog, 'Close')
  await see(rowsOf(page, 'Members')).toHaveText([/Warden.*Admin/, /Member/])
  await see(rowsOf(page, 'Members').last().getByTitle(ada.address)).toBeVisible()

  await openTab(page, 'Groups')
  await press(page, 'Attach a group')
  await dialog.getByLabel('Group', { exact: true }).selectOption(group.id)
  await see(rowsOf(dialog, 'Changes')).toHaveText([/Will be removed/, /Will be added/])
  await dialog.getByLabel('Remove 1 person from the group').check()
  await carryOut(dialog, 'Attach group')
  expect((await ada.in(group.conversationId).view()).members).toEqual(sorted(bot, ada))
  await ada.in(group.conversationId).leave()
  await page.getByText('1 difference').click()
  await see(rowsOf(page, 'Differences')).toHaveText([/Stays out.*They left the group/])

  const partner = await api.createBot()
  await openTab(page, 'Admins')
  await press(page, 'Add an admin')
  await dialog.getByLabel('Their bot’s inbox id').fill(partner.inboxId)
  await dialog.getByLabel('only they can ever give this role up').check()
  await press(dialog, 'Make admin')
  await see(rowsOf(page, 'Admins').filter({ hasText: 'Up to date', hasNotText: 'Provisional' })).toHaveCount(1)
  await press(page, 'Give up role')
  await dialog.getByLabel('only another admin can give it back').check()
  await press(dialog, 'Give up role')
  await openTab(page, 'Activity')
  await see(rowsOf(page, 'Activity').first()).toContainText('Warden is no longer an admin')

  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export')])
  const exported = await verifyExport(await readFile(await download.path(), 'utf8'))
  expect(exported).toMatchObject({ log: { state: { admins: new Set([partner.inboxId]) } } })

  const cheat = outsider()
  const first = cheat.found('Two faces')
  const rivals = [ada, bo].map(({ inboxId }) => cheat.signAfter(first, { type: 'members-added', members: [inboxId] }))
  await deliver(bo, bot, first, ...rivals)
  await goTo(page, 'Rosters')
  await see(rowsOf(page, 'Rosters').last()).toContainText('Shared with you')
  await page.getByRole('link', { name: 'Two faces' }).click()
  await see(page.getByText('This roster was shared with you')).toBeVisible()
  await page.getByText('Proof').click()
  await see(page.getByRole('alert').locator('code')).toHaveCount(2)
  await openTab(page, 'History')
  await page.getByLabel('Only void').check()
  await see(rowsOf(page, 'Signed history')).toHaveText(Array(2).fill(/Added.*Void.*signed two different updates/))
})
