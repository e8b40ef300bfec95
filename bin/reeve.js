#!/usr/bin/env node
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import Module from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

if (Number.parseInt(process.versions.node, 10) >= 24) {
  Module.enableCompileCache(fileURLToPath(new URL('../node_modules/.cache/reeve', import.meta.url)))
  /** @type {typeof import('@reeve/cli')} */
  const { main } = await import(new URL('../dist/reeve.js', import.meta.url).href)
  process.exit(await main(process.argv.slice(2)))
}

// An older Node hands over to the one that npm installed.
const node = Module.createRequire(import.meta.url)
  .resolve.paths('node/bin/node')
  ?.map((folder) => join(folder, 'node/bin/node'))
  .find(existsSync)
if (!node) {
  console.error('Reeve needs Node 24. Run it with that, or install it again with scripts allowed, which fetches one.')
  process.exit(1)
}
const child = spawn(node, process.argv.slice(1), { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] })
process.on('SIGINT', () => child.kill('SIGINT'))
process.on('SIGTERM', () => child.kill('SIGTERM'))
child.on('exit', (code) => process.exit(code ?? 1))
