import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { delimiter, resolve } from 'node:path'

const NO_TELEMETRY = {
  CHECKPOINT_DISABLE: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  TURBO_TELEMETRY_DISABLED: '1',
}

/**
 * Runs a command to its end, and passes on a request to stop. A quiet one shows its output only if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {{ quiet?: boolean, env?: Record<string, string> }} [options]
 * @returns {Promise<void>}
 */
export async function run(command, args, { quiet = false, env = {} } = {}) {
  const PATH = [resolve('node_modules', '.bin'), process.env.PATH].join(delimiter)
  const output = quiet ? 'pipe' : 'inherit'
  // In a process group of its own, so that a signal reaches whatever it starts in turn.
  const child = spawn(command, args, {
    detached: true,
    env: { ...process.env, ...NO_TELEMETRY, PATH, ...env },
    stdio: ['ignore', output, output],
  })
  let printed = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on('data', (chunk) => {
      printed += chunk
    })
  }

  let interrupted = false
  function interrupt() {
    if (child.pid && child.exitCode === null && !interrupted) process.kill(-child.pid, 'SIGTERM')
    interrupted = true
  }
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP']
  for (const signal of signals) process.on(signal, interrupt)
  const [code] = await once(child, 'close')
  for (const signal of signals) process.off(signal, interrupt)

  if (interrupted) throw new Error('Stopped before Reeve was built.')
  if (code !== 0) throw new Error(`${printed}\nThis failed: ${[command, ...args].join(' ')}`)
}
