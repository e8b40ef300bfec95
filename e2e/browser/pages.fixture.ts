import { globSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Page } from '@playwright/test'
import { see } from './browser.fixture.ts'

const APP = join(import.meta.dirname, '../../apps/dashboard/src/app')

/** Taken from the app's folder, so that a new page is among them. */
export const PAGES = globSync('**/page.tsx', { cwd: APP })
  .toSorted()
  .map((file) => dirname(file).replace(/^\(signed-in\)[\\/]?/, ''))

/** A page about one thing gets the id of one: `/group/` that of `groupId`. */
export function addressOf(name: string, values: Record<string, unknown>): string {
  const id = values[`${name}Id`] ?? values[name]
  return `/${name && `${name}/`}${typeof id === 'string' ? `?id=${id}` : ''}`
}

/** As a link would, which is much quicker than loading the app again. */
export async function visit(page: Page, address: string): Promise<void> {
  await page.evaluate(`next.router.push(${JSON.stringify(address)})`)
  await page.waitForURL((url) => url.pathname + url.search === address)
  await see(page.getByRole('heading', { level: 1 }).or(page.getByRole('alert')).first()).toBeAttached()
  await see(page.locator('[aria-label=Loading], [aria-busy=true]')).toHaveCount(0)
}
