import { defineConfig } from 'vitest/config'
import { testSummary } from './scripts/test-summary.ts'

export default defineConfig({
  // Vite would pick graphql's ES build while Mercurius loads the CommonJS one, and their classes differ.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['{apps,bench,packages,e2e,scripts}/**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/.next/**'],
    globalSetup: ['scripts/bundle.ts', 'packages/testkit/src/global-setup.ts'],
    reporters: ['default', testSummary],
    // Files start servers and clients of their own, and many wait for the product's timers. Three keep two cores busy.
    maxWorkers: 3,
    // So that a worker's files share what it has loaded and started: the product, a relay, a browser.
    isolate: false,
    // Limits that only a hang reaches, even on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    teardownTimeout: 60_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
})
