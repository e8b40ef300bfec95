#!/usr/bin/env node
import { spawn } from 'node:child_process'
import Module from 'node:module'
import { fileURLToPath } from 'node:url'

if (Number.parseInt(process.versions.node, 10) >= 24) {
  Module.enableCompileCache(fileURLToPath(new URL('../node_modules/.cache/reeve', import.meta.url)))
  /** @type {typeof import('@reeve/cli')} */
  const { main } = await import(new URL('../dist/reeve.js', import.meta.url).href)
  process.exit(await main(process.argv.slice(2)))
}

// An older Node hands over to the one that npm installed.
const node = fileURLToPath(new URL('../node_modules/node/bin/node', import.meta.url))
const child = spawn(node, process.argv.slice(1), { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] })
process.on('SIGINT', () => child.kill('SIGINT'))
process.on('SIGTERM', () => child.kill('SIGTERM'))
child.on('exit', (code) => process.exit(code ?? 1))
child.on('error', () => {
  console.error('Reeve needs Node 24: run "npm ci" with install scripts allowed, which fetches it.')
  process.exit(1)
})
