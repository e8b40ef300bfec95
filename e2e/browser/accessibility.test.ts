import type { Page } from '@playwright/test'
import axe from 'axe-core'
import { expect, onTestFinished } from 'vitest'
import { buildWorld } from '../api/surface/world.fixture.ts'
import { apiOf } from '../api.fixture.ts'
import { see, test } from './browser.fixture.ts'
import { press, rowsOf, setUp } from './operator.fixture.ts'
import { addressOf, PAGES, visit } from './pages.fixture.ts'

/** Only colours differ in the dark. */
const RUNS = { light: {}, dark: { runOnly: ['color-contrast', 'link-in-text-block'] } }

async function faultsOf(page: Page, view: string): Promise<string[]> {
  if (!(await page.evaluate(`'axe' in window`))) await page.evaluate(axe.source)
  // The sidebar is the same on every page.
  const context = JSON.stringify({ exclude: view === '/' ? [] : ['nav[aria-label=Main]'] })
  const faults: string[] = []
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    const options = JSON.stringify({ ...RUNS[colorScheme], resultTypes: ['violations'], preload: false })
    const violations: axe.Result[] = await page.evaluate(
      `axe.run(${context}, ${options}).then((all) => all.violations)`,
    )
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical')
        faults.push(`${view}, ${colorScheme}: ${id} at ${nodes.map(({ html }) => html).join(', ')}`)
    }
  }
  return faults
}

test('axe finds no serious or critical fault on any page, light or dark', async ({ page, reeve, members }) => {
  const faults: string[] = []
  const check = async (view: string) => faults.push(...(await faultsOf(page, view)))

  await page.goto(reeve.setupLink ?? '')
  await see(page.getByLabel('Community name')).toBeVisible()
  await check('the set-up form')
  await setUp(page, reeve)
  const { values, receiver } = await buildWorld(reeve, apiOf(reeve.url, reeve.apiKey), await members.create())
  onTestFinished(() => void receiver.close())
  // This leads into the world's community.
  await page.goto(addressOf('group', values))
  await see(page.getByRole('button', { name: 'Community: Allotments' })).toBeVisible()

  expect(PAGES.length).toBeGreaterThan(30)
  const filled = [
    `/cases/?case=${values.caseId}`,
    `/inbox/?thread=${values.threadId}`,
    `${addressOf('group', values)}&tab=permissions`,
  ]
  for (const address of [...PAGES.map((name) => addressOf(name, values)), ...filled]) {
    await visit(page, address)
    await check(address)
  }

  await visit(page, '/members/')
  await rowsOf(page, 'Members').getByRole('checkbox').check()
  await check('a selection')
  await press(page, 'Ban')
  await check('a dialog')
  await page.keyboard.press('Escape')
  await page.keyboard.press('Control+k')
  await see(page.getByRole('option', { name: 'Home' })).toBeVisible()
  await check('the search')
  expect(faults).toEqual([])

  // And it would find one.
  await page.evaluate(`document.querySelector('[role=dialog]').append(document.createElement('button'))`)
  expect(await faultsOf(page, 'planted')).toEqual([expect.stringContaining('button-name')])
})
