import { writeFileSync } from 'node:fs'
import type { Reporter, TestModule } from 'vitest/node'

/** Says which tests were skipped and why, and leaves the counts for CI in the file that TEST_COUNTS_FILE names. */
export const testSummary: Reporter = {
  onTestRunEnd(modules, unhandledErrors) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')])
    for (const test of skipped) {
      const result = test.result()
      if (result.state !== 'skipped' || !result.note) continue
      console.log(`Skipped ${test.module.relativeModuleId} > ${test.fullName}: ${result.note}`)
    }

    const { TEST_COUNTS_FILE } = process.env
    if (!TEST_COUNTS_FILE) return
    const passed = modules.flatMap((module) => [...module.children.allTests('passed')])
    const failed = modules.reduce((sum, module) => sum + failuresIn(module), unhandledErrors.length)
    writeFileSync(TEST_COUNTS_FILE, `${passed.length} ${failed} ${skipped.length}\n`)
  },
}

// A file can fail without a failed test: on loading, or in a hook.
function failuresIn(module: TestModule): number {
  return Math.max([...module.children.allTests('failed')].length, module.ok() ? 0 : 1)
}
