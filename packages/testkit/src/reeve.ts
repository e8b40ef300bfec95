import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { embeddedUrl, stopPostgres } from '@reeve/postgres'
import { createDatabase } from './database.ts'
import { freePort } from './free-port.ts'
import { type Environment, READY, spawnReeve } from './reeve-process.ts'
import { scratchDir } from './scratch-dir.ts'
import { endProcess, type WatchedProcess } from './watched-process.ts'

export interface RunningReeve {
  url: string
  /** The embedded relay, or the node that REEVE_NETWORK names. */
  relayUrl: string
  apiKey: string
  readonly databaseUrl: string
  dataDir: string
  /** The settings that it was first started with. */
  env: Environment
  /** As printed by the latest start. */
  readonly setupLink: string | undefined
  /** Of every start so far. */
  output(): string
  /** Rejects unless Reeve exits with code 0. */
  stop(): Promise<void>
  kill(): Promise<void>
  /** Again, on the same data and ports. `env` applies to this start only. Rejects with the output if Reeve exits. */
  start(env?: Environment): Promise<void>
  /** Its first process still runs. */
  isUndisturbed(): boolean
  dispose(): Promise<void>
}

/**
 * The real `reeve start`, as a child process on free ports. It uses a database on the shared PostgreSQL,
 * or, given a `dataDir` (best from `scratchDir`), an embedded one of its own with a generated master key.
 */
export async function startReeve(options: { env?: Environment; dataDir?: string } = {}): Promise<RunningReeve> {
  const scratch = scratchDir()
  const dataDir = options.dataDir ?? scratch.path
  const env: Environment = {
    REEVE_DATA_DIR: dataDir,
    REEVE_PORT: String(await freePort()),
    REEVE_RELAY_PORT: String(await freePort()),
    REEVE_BOOTSTRAP_API_KEY: randomBytes(24).toString('hex'),
    ...(!options.dataDir && {
      DATABASE_URL: await createDatabase(),
      REEVE_MASTER_KEY: randomBytes(32).toString('hex'),
    }),
    ...options.env,
  }
  const runs: WatchedProcess[] = []
  const postgresDir = join(dataDir, 'postgres')

  async function kill(): Promise<void> {
    await Promise.all(runs.map((run) => endProcess(run, 'SIGKILL')))
  }

  const reeve: RunningReeve = {
    url: `http://127.0.0.1:${env.REEVE_PORT}`,
    relayUrl: URL.parse(env.REEVE_NETWORK ?? '')?.origin ?? `http://127.0.0.1:${env.REEVE_RELAY_PORT}`,
    apiKey: env.REEVE_BOOTSTRAP_API_KEY ?? '',
    dataDir,
    env,
    get databaseUrl() {
      return env.DATABASE_URL ?? embeddedUrl(postgresDir, 'reeve')
    },
    get setupLink() {
      return /http\S+#token=\S+/.exec(runs.at(-1)?.output() ?? '')?.[0]
    },
    output: () => runs.map((run) => run.output()).join(''),
    async start(changes) {
      const run = spawnReeve(['start'], { ...env, ...changes })
      runs.push(run)
      await run.printed(READY)
    },
    async stop() {
      for (const run of runs.filter(({ child }) => child.kill('SIGTERM'))) {
        if ((await run.exited) !== 0) throw new Error(`Reeve did not stop cleanly:\n${run.output()}`)
      }
    },
    kill,
    isUndisturbed: () => runs.length === 1 && runs.every(({ child }) => child.connected && !child.killed),
    async dispose() {
      await kill()
      await stopPostgres(postgresDir)
      await scratch.remove()
    },
  }
  try {
    await reeve.start()
    return reeve
  } catch (error) {
    // The data directory's server may be that of another Reeve, which is why this one was refused.
    await scratch.remove()
    throw error
  }
}
