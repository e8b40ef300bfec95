import { setMaxListeners } from 'node:events'
import { Code, ConnectError } from '@connectrpc/connect'
import { IdentityApi, MlsApi } from '@reeve/network/wire'
import type { Logger } from 'pino'
import { Arrivals } from './arrivals.ts'
import { commitLogCalls } from './commit-log.ts'
import { openDatabase } from './database.ts'
import { createHandler } from './handler.ts'
import { identityCalls } from './identities.ts'
import { keyPackageCalls } from './key-packages.ts'
import { messageCalls } from './messages.ts'
import { limitRates } from './rate-limits.ts'
import { type Server, serve } from './server.ts'
import { welcomeCalls } from './welcomes.ts'

export interface RelayOptions {
  databaseUrl: string
  host: string
  /** 0 picks a free one. */
  port: number
  log: Logger
  /** Limit each IP address as XMTP's own node does. */
  rateLimits?: boolean
}

/** Migrates the schema `relay` and serves XMTP v3 from it. */
export async function startRelay({ databaseUrl, host, port, log, rateLimits }: RelayOptions): Promise<Server> {
  const pool = await openDatabase(databaseUrl, log)
  const store = { pool, arrivals: new Arrivals(databaseUrl) }
  const shutdown = new AbortController()
  setMaxListeners(0, shutdown.signal)

  const handler = createHandler({
    routes: (router) =>
      router.service(IdentityApi, identityCalls(pool)).service(MlsApi, {
        ...keyPackageCalls(pool),
        ...messageCalls(store),
        ...welcomeCalls(store),
        ...commitLogCalls(pool),
      }),
    interceptors: rateLimits ? [limitRates()] : [],
    shutdownSignal: shutdown.signal,
    log,
  })
  const server = await serve({ host, port }, handler).catch(async (error: unknown) => {
    await pool.end()
    throw error
  })

  async function stop(): Promise<void> {
    shutdown.abort(new ConnectError('The relay is shutting down.', Code.Unavailable))
    await server.stop()
    await Promise.all([store.arrivals.close(), pool.end()])
  }
  let stopped: Promise<void> | undefined
  return { url: server.url, stop: () => (stopped ??= stop()) }
}

export { RELAY_MIGRATIONS } from './database.ts'
