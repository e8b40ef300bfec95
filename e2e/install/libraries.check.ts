import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startReeve } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { CHECKOUT, install, newProject, pack, run } from './outside.fixture.ts'

const read = (...path: string[]) => readFileSync(join(CHECKOUT, ...path), 'utf8')

/** An empty project with the library, and its README's example compiled to main.js. `misuse` must not compile. */
async function projectWith(library: string, misuse: string): Promise<string> {
  const project = newProject()
  const manifest = read('packages', library, 'package.json')
  const tarball = await pack(project, '--workspace', `@reeve/${library}`)
  expect(read('packages', library, 'package.json')).toBe(manifest)
  const { devDependencies } = JSON.parse(read('package.json'))
  await install(project, tarball, ...['typescript', '@types/node'].map((name) => `${name}@${devDependencies[name]}`))

  const example = /^```ts\n(.*?)^```$/ms.exec(read('packages', library, 'README.md'))?.[1]
  writeFileSync(join(project, 'main.ts'), `${example}\n// @ts-expect-error\nexport const misuse = () => ${misuse}\n`)
  // The library's declarations are checked too: there is no skipLibCheck.
  await run(project, ['node_modules/.bin/tsc', 'main.ts', '--strict', '--module', 'nodenext', '--types', 'node'])
  return project
}

test('the packed engine has types, and its example adds a member who reads a message', async () => {
  const project = await projectWith('engine', "engine.generateInstallation('not checked to be an inbox id')")

  expect(await run(project, [process.execPath, 'main.js'])).toBe('Hello, Bo')
})

test('the packed client has types, and its example makes a group', async () => {
  const project = await projectWith('client', 'communities.nodes[0].name')
  const reeve = await startReeve()
  onTestFinished(reeve.dispose)
  await apiOf(reeve.url, reeve.apiKey).mutate('createCommunity', { name: 'Allotments' })

  const env = { REEVE_URL: reeve.url, REEVE_API_KEY: reeve.apiKey }
  expect(await run(project, ['node', 'main.js'], env)).toBe('SUCCEEDED')
})
