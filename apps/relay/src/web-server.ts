import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { cors } from '@connectrpc/connect'
import type { Logger } from 'pino'
import type { Handler } from './handler.ts'
import { closeWithGrace, type Server, TCP_KEEP_ALIVE_MS, urlOf } from './server.ts'

export interface WebOptions {
  /** 0 picks a free one. */
  port: number
  /** The sites whose pages may call, besides those on loopback. `*` stands for all. */
  origins: readonly string[]
}

const LOOPBACK = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/
const PREFLIGHT_SECONDS = 7200

/** gRPC-web over HTTP/1.1, since browsers speak HTTP/2 only with TLS. */
export async function serveWeb(
  { host, port, origins }: WebOptions & { host: string },
  handler: Handler,
  log: Logger,
): Promise<Server> {
  let lastRefused: string | undefined
  const server = createServer({ keepAlive: true, keepAliveInitialDelay: TCP_KEEP_ALIVE_MS }, (request, response) => {
    const { origin } = request.headers
    response.setHeader('vary', 'origin')
    if (origin !== undefined) {
      // The relay has no sign-in, so any site that its user visits could otherwise write to it.
      if (!(LOOPBACK.test(origin) || origins.includes(origin) || origins.includes('*'))) {
        if (origin !== lastRefused) log.warn({ origin }, 'The relay refused a site that REEVE_RELAY_WEB_ORIGINS lacks')
        lastRefused = origin
        return answer(response, 403, 'This site is not in REEVE_RELAY_WEB_ORIGINS.')
      }
      response.setHeader('access-control-allow-origin', origin)
      response.setHeader('access-control-expose-headers', cors.exposedHeaders.join(', '))
    }
    if (request.method === 'OPTIONS') return allowCall(request, response)
    if (request.method === 'POST') return void handler(request, response)
    answer(response.setHeader('allow', 'OPTIONS, POST'), 405, "This is an XMTP node's gRPC-web port.")
  })
  await once(server.listen(port, host), 'listening')

  return { url: urlOf(host, server), stop: () => closeWithGrace(server, () => server.closeAllConnections()) }
}

/** Each release of the SDK adds headers of its own, and none of them is a credential here. */
function allowCall({ headers }: IncomingMessage, response: ServerResponse): void {
  response
    .writeHead(204, {
      'access-control-allow-methods': 'POST',
      'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
      'access-control-allow-private-network': 'true',
      'access-control-max-age': String(PREFLIGHT_SECONDS),
    })
    .end()
}

function answer(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${text}\n`)
}
