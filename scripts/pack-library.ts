// Before and after `npm pack` of a library. The workspace runs its source, which Node refuses below node_modules, and
// npm does not apply `publishConfig.exports`. So package.json names the compiled files for as long as npm packs.
import { type ExecFileSyncOptions, execFileSync } from 'node:child_process'
import { copyFileSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'

const SET_ASIDE = 'package.workspace.json'

function restore(): void {
  if (existsSync(SET_ASIDE)) renameSync(SET_ASIDE, 'package.json')
  for (const made of ['dist', 'LICENSE']) rmSync(made, { recursive: true, force: true })
}

function compile(): void {
  const toStderr = { stdio: ['ignore', 2, 2] } satisfies ExecFileSyncOptions
  execFileSync('npm', ['run', '--silent', 'generate'], toStderr)
  execFileSync('tsc', ['--project', 'tsconfig.pack.json'], toStderr)
  copyFileSync('../../LICENSE', 'LICENSE')
}

function swapManifest(): void {
  const { publishConfig, devDependencies: _, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'))
  renameSync('package.json', SET_ASIDE)
  writeFileSync('package.json', `${JSON.stringify({ ...manifest, exports: publishConfig.exports }, null, 2)}\n`)
}

// Also beforehand, in case the last pack was cut short.
restore()
if (process.env.npm_lifecycle_event === 'prepack') {
  compile()
  swapManifest()
}
