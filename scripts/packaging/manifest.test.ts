import { globSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const dependenciesIn = (manifest: string) => JSON.parse(readFileSync(manifest, 'utf8')).dependencies

test('an installed Reeve gets what the bundle leaves out in the versions that the tests run on', () => {
  const workspaces = globSync('{apps,packages}/*/package.json').map(dependenciesIn)
  const { node, ...native } = dependenciesIn('package.json')

  expect(node).toBe(process.versions.node)
  for (const [name, version] of Object.entries(native)) {
    expect(new Set(workspaces.flatMap((needs) => needs?.[name] ?? [])), name).toEqual(new Set([version]))
  }
  expect(Object.keys(native).filter((name) => name.startsWith('@reeve/'))).toEqual([])
})
