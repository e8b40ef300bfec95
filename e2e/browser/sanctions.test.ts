import { expect } from 'vitest'
import { deletedFor, expectGone, membersSeenBy } from '../sanctions/sanctions.fixture.ts'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, memberRow, openDialog, openTab, press, rowsOf } from './operator.fixture.ts'

test('a moderator deletes, locks down, bans, undoes it and follows a list', async ({ page, reeve, members }) => {
  const [ada, bo] = await Promise.all([members.create(), members.create()])
  const { api, communityId } = await setUpWithApi(page, reeve)
  const group = await api.createGroup(await api.createBot({ communityId }), [ada, bo], 'ALL_MEMBERS')
  const spam = await bo.in(group.conversationId).send('Free coins')
  await bo.in(group.conversationId).send('More coins')
  const dialog = page.getByRole('dialog')

  await page.goto(`/group/?id=${group.id}&tab=messages`)
  await press(rowsOf(page, 'Messages').filter({ hasText: 'Free coins' }), 'Moderate this message')
  await page.getByRole('menuitem', { name: 'Delete for everyone' }).click()
  await press(dialog, 'Delete for everyone')
  await see(dialog).toContainText('1 message deleted')
  expect(await deletedFor(ada, group)).toEqual([spam])
  await press(dialog, 'Close')

  await press(await openDialog(page, 'Lock down'), 'Lock down')
  await see(page.getByText('This group is locked down')).toBeVisible()
  await expect.poll(async () => (await ada.in(group.conversationId).view()).policies.addMember).toBe('SUPER_ADMIN')
  await press(page, 'Lift now')
  await expect.poll(async () => (await ada.in(group.conversationId).view()).policies.addMember).toBe('ALLOW')

  await openTab(page, 'Members')
  await memberRow(page, bo).getByRole('button', { name: 'Actions' }).click()
  await page.getByRole('menuitem', { name: 'Ban' }).click()
  await dialog.getByLabel('Reason').fill('<b>Coin</b> spam')
  await dialog.getByLabel('Delete their messages').selectOption({ label: 'From the last hour' })
  await see(dialog).toContainText('1 message will be deleted')
  await press(dialog, 'Ban')
  await see(dialog).toContainText('1 removal')
  expect(await membersSeenBy(ada, group)).not.toContain(bo.inboxId)
  await press(dialog, 'Close')

  await goTo(page, 'Sanctions')
  const ban = rowsOf(page, 'Sanctions').filter({ hasText: '<b>Coin</b> spam' })
  await see(ban).toContainText('In force')
  await press(ban, 'Undo')
  await see(dialog).toContainText('A deleted message stays deleted')
  await see(dialog.getByLabel('Add them back to 1 group')).toBeChecked()
  await press(dialog, 'Undo')
  await see(ban).toContainText('Undone')
  await expect.poll(() => membersSeenBy(ada, group)).toContain(bo.inboxId)

  await openTab(page, 'Strike ladder')
  await press(page, 'Drop the step at strike 3')
  await press(page, 'Save ladder')
  await see(page.getByText('Saved.')).toBeVisible()
  const steps = [{ strikes: 2 }, { strikes: 4 }]
  expect(await api.read('community', communityId, 'ladder { steps { strikes } }')).toEqual({ ladder: { steps } })

  const source = await api.mutate<{ id: string }>('createCommunity', { name: 'Neighbours' })
  await api.perform('banMember', { communityId: source.id, member: bo.address, reason: 'Phishing' })
  const { code } = await api.mutate<{ code: string }>('shareBans', { communityId: source.id, name: 'Harbour' }, 'code')
  await goTo(page, 'Bans')
  await (await openDialog(page, 'Ban someone')).getByLabel('Who').fill(`0x${'ab'.repeat(20)}`)
  await press(dialog, 'Ban')
  await see(dialog.getByText('Succeeded', { exact: true })).toBeVisible()
  await press(dialog, 'Close')
  await openTab(page, 'Shared lists')
  await (await openDialog(page, 'Follow a list')).getByLabel('Code').fill(code)
  await see(dialog).toContainText('1 of your members would be removed now')
  await press(dialog, 'Follow')
  await expectGone(ada, group, bo)

  await openTab(page, 'Banned')
  await see(rowsOf(page, 'Bans')).toHaveCount(2)
  await page.getByLabel('Search bans').fill('phish')
  await see(rowsOf(page, 'Bans')).toHaveText([/Phishing.*Neighbours/])
  await press(await openDialog(page, 'Unban'), 'Unban')
  await see(page.getByText('No ban matches')).toBeVisible()
})
