import { spawnSync } from 'node:child_process'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate as yieldTurn } from 'node:timers/promises'
import { scratchDir } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { withLock } from './lock.js'

test('builds take turns, even after one was killed while it held the lock', async () => {
  const { path, remove } = scratchDir()
  onTestFinished(remove)
  const file = join(path, 'lock')
  writeFileSync(file, String(spawnSync('true').pid))
  const events: string[] = []
  async function build(): Promise<void> {
    events.push('begin')
    await yieldTurn()
    events.push('end')
  }

  await Promise.all([withLock(file, build), withLock(file, build)])

  expect(events).toEqual(['begin', 'end', 'begin', 'end'])
  expect(existsSync(file)).toBe(false)
})
