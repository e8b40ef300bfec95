import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, openDialog, press } from './operator.fixture.ts'

test('an owner erases a member, reads what had to stay, and then erases the community', async ({ page, reeve }) => {
  const { api, communityId } = await setUpWithApi(page, reeve)
  const { name } = await api.read<{ name: string }>('community', communityId, 'name')
  const member = 'ab'.repeat(32)
  await api.perform('banMember', { communityId, member, reason: 'Spam' })
  await goTo(page, 'Privacy')

  const dialog = await openDialog(page, 'Erase a member')
  await dialog.getByRole('textbox', { name: 'Member' }).fill(member)
  await see(dialog.getByRole('button', { name: 'Erase', exact: true })).toBeDisabled()
  await dialog.getByRole('checkbox').check()
  await press(dialog, 'Erase')
  await see(dialog.getByRole('listitem')).toHaveText([/A ban, .* is in force/])
  await press(dialog, 'Done')

  await openDialog(page, 'Erase community')
  await dialog.getByLabel('Name of the community').fill(name)
  await press(dialog, 'Erase for good')
  await see(dialog).toBeHidden()
  expect(await api.query('{ communities { totalCount } }')).toEqual({ totalCount: 0 })
})
