// npm's `prepare`, the only script that it runs before it packs a git URL. Plain JavaScript for Node 20.
import { spawnSync } from 'node:child_process'
import { existsSync, realpathSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'

const { npm_package_resolved: beingPacked, ...env } = process.env
const globalEntry = join(`${env.npm_config_global_prefix}`, 'lib', 'node_modules', `${env.npm_package_name}`)
const isGitClone = env._PACOTE_NO_PREPARE_ !== undefined

/**
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} settings
 * @returns {void}
 */
function runNode(args, settings) {
  // Standard output is for the tarball's name.
  process.exitCode = spawnSync(process.execPath, args, { env: settings, stdio: ['ignore', 2, 2] }).status ?? 1
}

if (isGitClone && existsSync(globalEntry) && realpathSync(globalEntry) === process.cwd()) {
  // `npm install --global <git URL>` has linked Reeve to a clone that it is about to delete. Put a copy there.
  unlinkSync(globalEntry)
  runNode([String(env.npm_execpath), 'install', '--install-links', '.'], env)
} else if (beingPacked) {
  // Not after an install in a checkout, then. The outer npm's mode must not reach the install that a clone needs.
  const outerMode = /^npm_config_(global|location|dry_run|install_links)$/
  runNode(
    ['scripts/prepare-checkout.js'],
    Object.fromEntries(Object.entries(env).filter(([name]) => !outerMode.test(name))),
  )
}
