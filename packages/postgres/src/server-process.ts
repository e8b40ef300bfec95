import { spawnSync } from 'node:child_process'
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { dataPath } from './cluster.ts'
import { PostgresError } from './postgres-error.ts'

// PostgreSQL's three shutdowns. The first waits for clients, since a pool says it has ended before its sockets have.
// The second cuts them off. The third also skips the checkpoint, which the next start makes up for.
const SHUTDOWNS = [
  { signal: 'SIGTERM', patienceMs: 1000 },
  { signal: 'SIGINT', patienceMs: 20_000 },
  { signal: 'SIGQUIT', patienceMs: 8000 },
] as const

export function pidFilePath(dir: string): string {
  return join(dataPath(dir), 'postmaster.pid')
}

/** Goes on the server's command line. It follows a directory that is moved, and not one that is copied. */
export function clusterName(dir: string): string {
  const { dev, ino } = statSync(dataPath(dir), { bigint: true })
  return `reeve-${dev}-${ino}-db`
}

/** The pid file alone proves nothing: its process may be a zombie, a stranger, or the server of a copied directory. */
export function findServer(dir: string): { pid: number; port: number } | undefined {
  try {
    const [pid, , , port] = readFileSync(pidFilePath(dir), 'utf8').split('\n').map(Number)
    return pid && port && commandLine(pid).includes(clusterName(dir)) ? { pid, port } : undefined
  } catch (error) {
    if (isGone(error)) return undefined
    throw error
  }
}

/** Stops the directory's server, if one runs, whoever started it. */
export async function stopPostgres(dir: string): Promise<void> {
  const server = findServer(dir)
  if (!server) return
  const name = clusterName(dir)
  const isRunning = (): boolean => commandLine(server.pid).includes(name)
  for (const { signal, patienceMs } of SHUTDOWNS) {
    send(server.pid, signal)
    const deadline = Date.now() + patienceMs
    while (isRunning() && Date.now() < deadline) await sleep(25)
    if (!isRunning()) return
  }
  throw new PostgresError(`The embedded database (process ${server.pid}) did not stop.`)
}

function commandLine(pid: number): string {
  if (process.platform !== 'linux') {
    return spawnSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)], { encoding: 'utf8' }).stdout ?? ''
  }
  try {
    return readFileSync(`/proc/${pid}/cmdline`, 'utf8')
  } catch (error) {
    if (isGone(error)) return ''
    throw error
  }
}

function send(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name)
  } catch (error) {
    if (!isGone(error)) throw error
  }
}

function isGone(error: unknown): boolean {
  return error instanceof Error && 'code' in error && (error.code === 'ENOENT' || error.code === 'ESRCH')
}
