import { defineConfig } from 'vitest/config'
import base from '../../vitest.config.ts'

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['e2e/install/*.check.ts'],
    reporters: ['verbose'],
    // One file packs what the other runs.
    fileParallelism: false,
    testTimeout: 1_200_000,
  },
})
