import { setMaxListeners } from 'node:events'
import { Code, ConnectError, type ConnectRouter } from '@connectrpc/connect'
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
import { serveWeb, type WebOptions } from './web-server.ts'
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

export interface Relay extends Server {
  /** Also answers browsers, on a second port, until the relay stops. Gives that address. */
  serveWeb(options: WebOptions): Promise<string>
}

/** Migrates the schema `relay` and serves XMTP v3 from it. */
export async function startRelay({ databaseUrl, host, port, log, rateLimits }: RelayOptions): Promise<Relay> {
  const pool = await openDatabase(databaseUrl, log)
  const store = { pool, arrivals: new Arrivals(databaseUrl) }
  const shutdown = new AbortController()
  setMaxListeners(0, shutdown.signal)

  const calls = {
    routes: (router: ConnectRouter) =>
      router.service(IdentityApi, identityCalls(pool)).service(MlsApi, {
        ...keyPackageCalls(pool),
        ...messageCalls(store),
        ...welcomeCalls(store),
        ...commitLogCalls(pool),
      }),
    interceptors: rateLimits ? [limitRates()] : [],
    shutdownSignal: shutdown.signal,
    log,
  }
  const handler = createHandler({ protocol: 'grpc', ...calls })
  const server = await serve({ host, port }, handler).catch(async (error: unknown) => {
    await pool.end()
    throw error
  })
  const servers = [server]

  async function stop(): Promise<void> {
    shutdown.abort(new ConnectError('The relay is shutting down.', Code.Unavailable))
    await Promise.all(servers.map((each) => each.stop()))
    await Promise.all([store.arrivals.close(), pool.end()])
  }
  let stopped: Promise<void> | undefined
  return {
    url: server.url,
    async serveWeb(options) {
      const web = await serveWeb({ ...options, host }, createHandler({ protocol: 'grpc-web', ...calls }), log)
      servers.push(web)
      return web.url
    },
    stop: () => (stopped ??= stop()),
  }
}

export { RELAY_MIGRATIONS } from './database.ts'
