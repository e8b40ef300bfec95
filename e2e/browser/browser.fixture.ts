import { type Browser, chromium, type Page, expect as playwrightExpect } from '@playwright/test'
import { borrowReeve, type Members, openMembers, type RunningReeve, requireTool, startReeve } from '@reeve/testkit'
import { test as base, expect } from 'vitest'

const PATIENCE_MS = 60_000

// The browser talks to Reeve and to nothing else.
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
]

/** Playwright's `expect`, which waits for the page. */
export const see = playwrightExpect.configure({ timeout: PATIENCE_MS })

interface Fixtures {
  browser: Browser
  /** Set it to run Reeve on its own embedded PostgreSQL. */
  dataDir: string | undefined
  reeve: RunningReeve
  members: Members
  page: Page
  /** Someone else's browser, with cookies of its own. */
  otherPage: Page
}

let launched: Promise<Browser> | undefined

export const test = base.extend<Fixtures>({
  browser: [
    async ({ skip }, use) => {
      launched ??= chromium.launch({ executablePath: requireTool({ skip }, 'chromium'), args: QUIET })
      await use(await launched)
    },
    // First, so that a test which is skipped starts nothing.
    { auto: true },
  ],
  dataDir: undefined,
  async reeve({ dataDir }, use) {
    const reeve = await (dataDir ? startReeve({ dataDir }) : borrowReeve())
    await use(reeve)
    await reeve.dispose()
  },
  async members({ reeve }, use) {
    const members = openMembers(reeve.relayUrl)
    await use(members)
    await members.close()
  },
  page: ({ browser, reeve }, use) => withPage(browser, reeve, use),
  otherPage: ({ browser, reeve }, use) => withPage(browser, reeve, use),
})

async function withPage(browser: Browser, reeve: RunningReeve, use: (page: Page) => Promise<void>): Promise<void> {
  const page = await browser.newPage({
    baseURL: reeve.url,
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  page.setDefaultTimeout(PATIENCE_MS)
  const errors = watchErrors(page)
  await use(page)
  await page.close()
  expect(errors).toEqual([])
}

function watchErrors(page: Page): string[] {
  const errors: string[] = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => {
    // Chromium logs every refused request, and tests provoke those on purpose.
    const refusal = message.text().startsWith('Failed to load resource')
    if (message.type() === 'error' && !refusal) errors.push(message.text())
  })
  return errors
}
