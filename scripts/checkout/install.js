import { existsSync, readFileSync } from 'node:fs'
import { run } from './run.js'

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */

// npm writes this last, as its record of a finished install.
const INSTALLED = 'node_modules/.package-lock.json'
// Put there by an install script.
const NODE = 'node_modules/node/bin/node'

/** @returns {Promise<void>} */
export async function install() {
  const usable = existsSync(INSTALLED) && existsSync(NODE)
  if (usable && matchesLockfile(packagesIn(INSTALLED), packagesIn('package-lock.json'))) return

  console.log('Installing dependencies (the first time, this takes a few minutes)...')
  // `npm ci` empties node_modules first, which another instance may be running from.
  const command = usable ? ['install', '--no-save'] : ['ci']
  // The build needs the development tools, whatever NODE_ENV says. Warnings are about Node 20, which only runs npm.
  const args = [...command, '--include=dev', '--include=optional', '--loglevel=error']
  const { npm_node_execpath: node, npm_execpath: npm } = process.env
  await (node && npm ? run(node, [npm, ...args]) : run('npm', args))
}

/**
 * @param {Packages} installed
 * @param {Packages} locked
 * @returns {boolean}
 */
export function matchesLockfile(installed, locked) {
  return Object.entries(locked).every(([path, wanted]) => {
    if (!path.includes('node_modules/')) return true
    const found = installed[path]
    // Optional packages are mostly the binaries of other platforms.
    return found ? found.version === wanted.version : wanted.optional === true
  })
}

/**
 * @param {string} lockfile
 * @returns {Packages}
 */
function packagesIn(lockfile) {
  return JSON.parse(readFileSync(lockfile, 'utf8')).packages
}
