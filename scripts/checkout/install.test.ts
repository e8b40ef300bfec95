import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { matchesLockfile } from './install.js'

test('the tests run on the Node 24 that npm installed', () => {
  expect(process.versions.node).toMatch(/^24\./)
})

test('the lockfile names no registry, and every install script in it is ruled on', () => {
  const lockfile = readFileSync('package-lock.json', 'utf8')
  const withScripts = Object.entries<{ hasInstallScript?: boolean }>(JSON.parse(lockfile).packages)
    .filter(([path, { hasInstallScript }]) => path && hasInstallScript)
    .map(([path]) => path.split('node_modules/').at(-1))

  expect(lockfile).not.toMatch(/"resolved": "\w+:/)
  expect(new Set(Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).allowScripts))).toEqual(
    new Set(withScripts),
  )
})

test("an install is out of date when a package is missing or differs, but not for another platform's binary", () => {
  const installed = { 'node_modules/a': { version: '1.0.0' } }

  expect(matchesLockfile(installed, { ...installed, 'node_modules/b': { version: '1.0.0', optional: true } })).toBe(
    true,
  )
  expect(matchesLockfile(installed, { ...installed, 'node_modules/b': { version: '1.0.0' } })).toBe(false)
  expect(matchesLockfile(installed, { 'node_modules/a': { version: '1.0.1' } })).toBe(false)
})
