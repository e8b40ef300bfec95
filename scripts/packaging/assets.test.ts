import { execFileSync } from 'node:child_process'
import { rmSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { scratchDir } from '@reeve/testkit'
import { build } from 'esbuild'
import { expect, onTestFinished, test } from 'vitest'
import { gatherAssets } from './assets.ts'
import { filesIn, syncFolder } from './sync-folder.ts'

function newFolder(): string {
  const { path, remove } = scratchDir()
  onTestFinished(remove)
  return path
}

const write = (dir: string, files: Record<string, string>) =>
  syncFolder(dir, new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])))

async function bundleOf(root: string, source: string) {
  write(root, {
    'apps/toy/src/main.ts': source,
    'apps/toy/sql/one.sql': 'one',
    'node_modules/pages/index.js': '',
    'node_modules/pages/static/two.css': 'two',
  })
  const { plugin, files } = gatherAssets(root)
  const entryPoints = [join(root, 'apps/toy/src/main.ts')]
  const options = { entryPoints, plugins: [plugin], bundle: true, write: false }
  const { outputFiles } = await build({ ...options, format: 'esm', platform: 'node', logLevel: 'silent' })
  return files.set('main.mjs', outputFiles[0].contents)
}

test('a bundle carries the files that its modules read, and refuses a path that it cannot follow', async () => {
  const [root, dist] = [newFolder(), newFolder()]
  const source = `import { readFileSync } from 'node:fs'
    console.log(readFileSync(new URL('one.sql', folder()), 'utf8'), readFileSync(file(), 'utf8'))
    function folder() { return new URL('../sql/', import.meta.url) }
    function file() { return new URL('static/two.css', import.meta.resolve('pages')) }`

  syncFolder(dist, await bundleOf(root, source))
  await expect(bundleOf(root, 'console.log(import.meta.dirname)')).rejects.toThrow('must name the files')
  rmSync(root, { recursive: true })

  expect(execFileSync(process.execPath, [join(dist, 'main.mjs')], { encoding: 'utf8' })).toBe('one two\n')
})

test('building again leaves alone what a running Reeve may be reading', () => {
  const dist = newFolder()
  write(dist, { 'same.js': 'a', 'deep/changed.js': 'b', 'gone.js': 'c' })
  utimesSync(join(dist, 'same.js'), 1, 1)

  write(dist, { 'same.js': 'a', 'deep/changed.js': 'longer' })

  expect(filesIn(dist).sort()).toEqual(['deep/changed.js', 'same.js'])
  expect(statSync(join(dist, 'same.js')).mtimeMs).toBe(1000)
  expect(statSync(join(dist, 'deep/changed.js')).size).toBe(6)
})
