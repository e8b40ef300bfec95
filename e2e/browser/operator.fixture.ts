import type { Locator, Page } from '@playwright/test'
import type { Member, MemberConversation, RunningReeve } from '@reeve/testkit'
import { see } from './browser.fixture.ts'

export const OWNER = { name: 'Olive Owner', email: 'olive@example.com', password: 'a long enough password' }

export async function press(within: Page | Locator, name: string): Promise<void> {
  await within.getByRole('button', { name, exact: true }).click()
}

export async function openDialog(page: Page, button: string): Promise<Locator> {
  await press(page, button)
  return page.getByRole('dialog')
}

/** Of a list or a table. */
export function rowsOf(within: Page | Locator, name: string): Locator {
  const named = (role: 'list' | 'table') => within.getByRole(role, { name, exact: true })
  return named('list').locator('> li').or(named('table').locator('> tbody > tr'))
}

export function memberRow(page: Page, member: Member): Locator {
  return rowsOf(page, 'Members').filter({ has: page.getByTitle(member.inboxId) })
}

export async function copied(page: Page, button: Locator): Promise<string> {
  await button.click()
  await see(page.getByRole('button', { name: 'Copied' }).first()).toBeVisible()
  return page.evaluate('navigator.clipboard.readText()')
}

/** Sends an operation's form, waits for it to succeed and closes its dialog. */
export async function carryOut(dialog: Locator, button: string): Promise<void> {
  await press(dialog, button)
  await see(dialog.getByText('Succeeded', { exact: true })).toBeVisible()
  await press(dialog, 'Close')
}

export async function sendSetupForm(page: Page, community = 'Harbour'): Promise<void> {
  await page.getByLabel('Your name').fill(OWNER.name)
  await page.getByLabel('Email').fill(OWNER.email)
  await page.getByLabel('Password').fill(OWNER.password)
  await page.getByLabel('Community name').fill(community)
  await press(page, 'Finish set-up')
}

export async function setUp(page: Page, reeve: RunningReeve, community?: string): Promise<void> {
  if (!reeve.setupLink) throw new Error(`Reeve printed no set-up link:\n${reeve.output()}`)
  await page.goto(reeve.setupLink)
  await sendSetupForm(page, community)
  await see(page.getByRole('heading', { level: 1 })).toHaveText('Home')
}

export async function goTo(page: Page, section: string): Promise<void> {
  await page.getByRole('navigation').getByRole('link', { name: section }).click()
  await see(page.getByRole('heading', { level: 1 })).toHaveText(section)
}

/** Answers with the bot's inbox id, as copied from the page. */
export async function createBot(page: Page, name = 'Warden'): Promise<string> {
  await goTo(page, 'Bots')
  const dialog = await openDialog(page, 'New bot')
  await dialog.getByLabel('Name').fill(name)
  await press(dialog, 'Create bot')
  return copied(page, rowsOf(page, 'Bots').getByRole('button', { name: 'Copy inbox id' }))
}

/** Ends on the new group's page. */
export async function createGroup(
  page: Page,
  group: { name: string; preset?: string; members?: Member[] },
): Promise<void> {
  await goTo(page, 'Groups')
  const dialog = await openDialog(page, 'New group')
  await dialog.getByLabel('Name').fill(group.name)
  if (group.preset) await dialog.getByRole('radio', { name: group.preset }).check()
  await dialog.getByLabel('Members (optional)').fill((group.members ?? []).map(({ address }) => address).join('\n'))
  await press(dialog, 'Create group')
  await see(dialog.getByText('Succeeded', { exact: true })).toBeVisible()
  await dialog.getByRole('link', { name: 'Open group' }).click()
  await see(page.getByRole('heading', { level: 1 })).toContainText(group.name)
}

export async function openTab(page: Page, name: string): Promise<void> {
  await page.getByRole('tab', { name }).click()
}

/** The one group that a member has been added to, in their own client. */
export async function groupOf(member: Member): Promise<MemberConversation> {
  await see.poll(() => member.conversationIds()).toHaveLength(1)
  const [id = ''] = await member.conversationIds()
  return member.in(id)
}
