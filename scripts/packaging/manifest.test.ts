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

test("the bundle has the licences of its code, its copied files and the dashboard's packages, but no tool's", () => {
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8')
  const isListed = (name: string) => notices.includes(`\n${name} `)

  for (const name of ['ts-mls', '@fastify/swagger-ui', 'geist', 'scheduler']) expect(isListed(name), name).toBe(true)
  expect(notices).toContain(readFileSync('node_modules/geist/LICENSE.txt', 'utf8').trim())
  expect(['vitest', '@reeve/client'].filter(isListed)).toEqual([])
})
