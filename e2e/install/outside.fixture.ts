import { execFile } from 'node:child_process'
import { chmodSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { reeveEnvironment, scratchDir } from '@reeve/testkit'
import { onTestFinished } from 'vitest'

export const CHECKOUT = join(import.meta.dirname, '..', '..')

/** The machine's own Node, which runs npm, and nothing of the checkout's. */
export const PLAIN_PATH = [dirname(process.env.npm_node_execpath ?? process.execPath), '/usr/bin', '/bin'].join(
  delimiter,
)

/** An empty project that every user can read. */
export function newProject(): string {
  const { path, remove } = scratchDir()
  onTestFinished(remove)
  chmodSync(path, 0o755)
  writeFileSync(join(path, 'package.json'), '{ "private": true, "type": "module" }')
  return path
}

/** Resolves with standard output, and rejects with all of the output. */
export async function run(
  cwd: string,
  [program, ...args]: string[],
  env: Record<string, string> = {},
): Promise<string> {
  const options = { cwd, env: reeveEnvironment({ PATH: PLAIN_PATH, TURBO_CACHE_DIR: undefined, ...env }) }
  const { stdout } = await promisify(execFile)(program, args, options).catch((error) => {
    throw new Error(error.message + error.stdout)
  })
  return stdout.trim()
}

export function install(project: string, ...args: string[]): Promise<string> {
  return run(project, ['npm', 'install', '--prefer-offline', '--no-audit', '--loglevel=error', ...args])
}

/** Packs in the checkout, and gives the tarball's path. */
export async function pack(into: string, ...args: string[]): Promise<string> {
  const { TURBO_CACHE_DIR } = process.env
  const command = ['npm', 'pack', '--loglevel=error', '--pack-destination', into, ...args]
  const printed = await run(CHECKOUT, command, TURBO_CACHE_DIR ? { TURBO_CACHE_DIR } : {})
  return join(into, printed.slice(printed.lastIndexOf('\n') + 1))
}
