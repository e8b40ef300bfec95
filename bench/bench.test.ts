import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { requireTool } from '@reeve/testkit'
import { expect, test } from 'vitest'

// The benchmark itself fails if a side has not done its work. No figure is judged here.
test.runIf(process.platform === 'linux')('the benchmark runs, and gives a figure in every row', async (context) => {
  requireTool(context, 'redis')
  const { stdout } = await promisify(execFile)(process.execPath, [join(import.meta.dirname, 'main.ts'), '--tiny'])

  const results = stdout
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .slice(2)
    .map((line) => line.split(' | ')[5])
  expect(results).toEqual(Array(22).fill(expect.stringMatching(/^\d/)))
})
