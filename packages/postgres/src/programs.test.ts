import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { findInstalled } from './programs.ts'

function installation(version, programs = ['initdb', 'postgres']) {
  const dir = mkdtempSync(join(tmpdir(), 'reeve-programs-'))
  onTestFinished(() => rmSync(dir, { recursive: true }))
  chmodSync(dir, 0o755)
  for (const name of programs) {
    writeFileSync(join(dir, name), `#!/bin/sh\necho '${name} (PostgreSQL) ${version}'\n`, { mode: 0o755 })
  }
  return dir
}

test('the first whole installation of the right major version is chosen', () => {
  const right = installation('18.6 (Debian 18.6-1)')
  const path = [installation('15.18'), installation('18.6', ['postgres']), installation('19.0'), right]

  expect(findInstalled([...path, installation('18.7')].join(delimiter))).toBe(right)
})
