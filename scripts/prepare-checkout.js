// Installs and builds whatever is out of date. Nothing may be installed yet, so it is plain JavaScript for Node 20.
import { join } from 'node:path'
import { install } from './checkout/install.js'
import { withLock } from './checkout/lock.js'
import { run } from './checkout/run.js'

process.chdir(join(import.meta.dirname, '..'))

const TURBO = ['node_modules/turbo/bin/turbo', 'run', 'generate:prisma', 'generate', 'build']

try {
  await withLock(join('.turbo', 'prepare.lock'), async () => {
    await install()
    console.log('Building what has changed (the first time, this takes a minute or so)...')
    await run('node', [...TURBO, '--output-logs=errors-only'], { quiet: true, env: { NODE_ENV: 'production' } })
    await run('node', ['scripts/bundle.ts'])
  })
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
}
