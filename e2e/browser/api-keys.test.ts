import { createClient } from '@reeve/client'
import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { copied, goTo, openDialog, press, rowsOf, setUp } from './operator.fixture.ts'

test('a key is shown once, works with its role, and stops when revoked', async ({ page, reeve }) => {
  await setUp(page, reeve, 'Harbour')
  await goTo(page, 'API keys')
  const dialog = await openDialog(page, 'New key')
  await dialog.getByLabel('Name').fill('Billing')
  await dialog.getByRole('radio', { name: /^Moderator/ }).check()
  await press(dialog, 'Create key')
  const apiKey = await copied(page, dialog.getByRole('button', { name: 'Copy key' }))
  await press(dialog, 'I have copied it')
  const ask = () =>
    createClient({ url: `${reeve.url}/graphql`, apiKey }).run('{ communities { nodes { name viewerRole } } }', {})

  expect(await ask()).toEqual({ communities: { nodes: [{ name: 'Harbour', viewerRole: 'MODERATOR' }] } })
  await see(rowsOf(page, 'API keys')).toHaveText([/Billing.*Moderator/])
  expect(await page.content()).not.toContain(apiKey)

  await press(page, 'Revoke')
  await press(dialog, 'Revoke key')
  await see(rowsOf(page, 'API keys')).toHaveText([/Revoked/])
  await expect(ask()).rejects.toMatchObject({ code: 'UNAUTHENTICATED' })
})
