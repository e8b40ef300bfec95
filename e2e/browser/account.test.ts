import { readFile } from 'node:fs/promises'
import { TOTP } from 'otpauth'
import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { copied, goTo, OWNER, openDialog, press, rowsOf } from './operator.fixture.ts'
import { inviteAs, joinAs } from './team.fixture.ts'

test('a volunteer sees only the review queue, signs in with a second step, and is given one group', async ({
  page,
  otherPage: vics,
  reeve,
}) => {
  const { api, communityId } = await setUpWithApi(page, reeve)
  const bot = await api.createBot({ communityId })
  for (const name of ['Orchard', 'Committee']) await api.perform('createGroup', { botId: bot.id, name })

  await inviteAs(page, 'Wrong person', 'Admin')
  await joinAs(vics, await inviteAs(page, 'Vic', 'Reviewer'), 'Vic')
  await see(vics).toHaveURL(/\/cases\//)
  await see(vics.getByRole('navigation', { name: 'Main' }).getByRole('link')).toHaveText(['Review queue'])

  await press(vics, 'Account: Vic')
  await vics.getByRole('menuitem', { name: 'Your account' }).click()
  const setup = await openDialog(vics, 'Turn on')
  await press(setup, 'Continue')
  const secret = await copied(vics, setup.getByRole('button', { name: 'Copy key' }))
  await setup.getByLabel('Code', { exact: true }).fill(new TOTP({ secret }).generate())
  await press(setup, 'Confirm')
  const [backupCode] = (await copied(vics, setup.getByRole('button', { name: /^Copy list/ }))).split('\n')
  await press(setup, 'I have copied it')
  await see(rowsOf(vics, 'Sign-ins')).toHaveText([/This browser/])

  await page.reload()
  await see(rowsOf(page, 'Unused links')).toHaveText([/Wrong person/])
  await press(page, 'Revoke the link for Wrong person')
  await see(rowsOf(page, 'Unused links')).toHaveCount(0)
  const change = await openDialog(page, 'Change role of Vic')
  await change.getByRole('radio', { name: /^Moderator/ }).check()
  await change.getByLabel('Only in some groups').check()
  await change.getByLabel('Orchard').check()
  await press(change, 'Save role')
  await see(rowsOf(page, 'Operators').last()).toContainText('Moderator in 1 group')

  await vics.context().clearCookies()
  await vics.goto('/sign-in/')
  await vics.getByLabel('Email').fill('vic@example.com')
  await vics.getByLabel('Password').fill(OWNER.password)
  await press(vics, 'Sign in')
  await vics.getByLabel('Code').fill(backupCode)
  await press(vics, 'Continue')
  await goTo(vics, 'Groups')
  await see(rowsOf(vics, 'Groups')).toHaveText([/Orchard/])
  await goTo(vics, 'Bans')
  await see(vics.getByRole('button', { name: 'Ban someone' })).toHaveCount(0)

  await goTo(page, 'Audit log')
  await page.getByLabel('Search the log').fill('vic backup')
  await see(rowsOf(page, 'Audit log')).toHaveText([/Signed in with a backup code/])
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export')])
  expect((await readFile(await download.path(), 'utf8')).trim().split('\r\n')).toEqual([
    expect.stringContaining('sequence,at,'),
    expect.stringContaining(',Vic,backup_code.used,'),
  ])
})
