import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { createDatabase } from './database.ts'
import { freePort } from './free-port.ts'
import { endProcess, type WatchedProcess, watchProcess } from './watched-process.ts'

/** A setting given as undefined is unset. */
export type Environment = Record<string, string | undefined>

export const READY = 'Press Ctrl-C to stop.'

const BIN = join(import.meta.dirname, '..', '..', '..', 'bin', 'reeve.js')
// The developer's own settings must not steer a test at their real data, nor the test runner's change the product.
const NOT_INHERITED = /^(REEVE_|DATABASE_URL$|REDIS_URL$|NODE_ENV$|TEST$|VITEST|npm_)/

// Optimising Prisma's query compiler takes longer than it saves in the life of a test.
const NODE_FLAGS = ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering']

export function reeveEnvironment(env: Environment): Environment {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name))
  return { ...Object.fromEntries(inherited), ...env }
}

/** Runs the `reeve` command. Given an IPC channel, it stops by itself when this process is gone. */
export function spawnReeve(args: string[], env: Environment = {}, nodeFlags = NODE_FLAGS): WatchedProcess {
  return watchProcess(
    spawn(process.execPath, [...nodeFlags, BIN, ...args], {
      env: reeveEnvironment(env),
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    }),
  )
}

/** The relay in a process of its own, so that members outlive a Reeve that is killed. */
export async function startRelayProcess(): Promise<{ url: string; stop(): Promise<void> }> {
  const port = String(await freePort())
  const relay = spawnReeve(['start', 'relay'], { DATABASE_URL: await createDatabase(), REEVE_RELAY_PORT: port })
  await relay.printed(READY)
  return { url: `http://127.0.0.1:${port}`, stop: () => endProcess(relay, 'SIGTERM') }
}
