import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import { dataPath } from './cluster.ts'
import { checkConnection } from './connect.ts'
import { PostgresError } from './postgres-error.ts'
import { logPath, reasonIn, runLogged } from './server-log.ts'
import { clusterName, findServer, pidFilePath } from './server-process.ts'

export interface Launch {
  dir: string
  password: string
  settings: Record<string, string>
  /** A free one when left out. */
  port?: number
}

const READY_WITHIN_MS = 120_000
const WRONG_PASSWORD = '28P01'
// Someone took the port first, or a killed server's children have not noticed yet.
const PASSING_FAILURE = /already in use|still in use|already exists/

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_connections: '300',
  log_checkpoints: 'off',
  // Failed statements and their details can quote stored values.
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
}

export function urlOf({ password }: { password: string }, port: number, database: string): string {
  return `postgresql://postgres:${password}@127.0.0.1:${port}/${encodeURIComponent(database)}`
}

/** Resolves with the port once the directory's server answers: one found running, or else a new one. */
export async function launch(options: Launch): Promise<number> {
  const { dir } = options
  const deadline = Date.now() + READY_WITHIN_MS
  let attempt: { output?: string } | undefined
  while (Date.now() < deadline) {
    const server = findServer(dir)
    if (server) {
      if (await answers(options, server.port)) return server.port
    } else if (!attempt || PASSING_FAILURE.test(attempt.output ?? '')) {
      attempt = spawnServer(options, options.port ?? (await freePort()))
    } else if (attempt.output !== undefined) {
      throw new PostgresError(`The embedded database did not start (${reasonIn(attempt.output)}): see ${logPath(dir)}.`)
    }
    await sleep(50)
  }
  throw new PostgresError(`The embedded database did not become ready in time: see ${logPath(dir)}.`)
}

/** The result gains its `output` when the server exits. */
function spawnServer({ dir, settings }: Launch, port: number): { output?: string } {
  rmSync(pidFilePath(dir), { force: true })
  const all = { ...SETTINGS, ...settings, port, cluster_name: clusterName(dir) }
  const args = Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`])
  const run = runLogged('postgres', dir, dataPath(dir), args)
  run.unref()
  const attempt: { output?: string } = {}
  void run.ended.then(({ output }) => Object.assign(attempt, { output }))
  return attempt
}

async function answers(options: Launch, port: number): Promise<boolean> {
  try {
    await checkConnection(urlOf(options, port, 'postgres'))
    return true
  } catch (cause) {
    if (!(cause instanceof pg.DatabaseError && cause.code === WRONG_PASSWORD)) return false
    throw new PostgresError(`The password file in ${options.dir} does not open its database: restore it from a backup.`)
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), 'close')
  return port
}
