import type { Page } from '@playwright/test'
import { see } from './browser.fixture.ts'
import { copied, goTo, OWNER, openDialog, press } from './operator.fixture.ts'

/** Answers with the link, as copied from the page. */
export async function inviteAs(page: Page, name: string, role: string): Promise<string> {
  await goTo(page, 'Team')
  const dialog = await openDialog(page, 'Invite')
  await dialog.getByLabel('Who is it for?').fill(name)
  await dialog.getByRole('radio', { name: new RegExp(`^${role}`) }).check()
  await press(dialog, 'Create link')
  const link = await copied(page, dialog.getByRole('button', { name: 'Copy link' }))
  await press(dialog, 'I have copied it')
  return link
}

export async function joinAs(page: Page, link: string, name: string): Promise<void> {
  await page.goto(link)
  await page.getByLabel('Your name').fill(name)
  await page.getByLabel('Email').fill(`${name.toLowerCase()}@example.com`)
  await page.getByLabel('Password').fill(OWNER.password)
  await press(page, 'Join')
  await see(page.getByRole('button', { name: `Account: ${name}` })).toBeVisible()
}
