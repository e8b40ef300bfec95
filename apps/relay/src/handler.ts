import { type IncomingMessage, ServerResponse } from 'node:http'
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2'
import {
  Code,
  ConnectError,
  type ConnectRouter,
  createConnectRouter,
  createContextKey,
  createContextValues,
  type HandlerContext,
  type Interceptor,
} from '@connectrpc/connect'
import { universalRequestFromNodeRequest, universalResponseToNodeResponse } from '@connectrpc/connect-node'
import { NODE_LIMITS } from '@reeve/network/wire'
import type { Logger } from 'pino'

type Reply = Http2ServerResponse | ServerResponse

const RESPONSE = createContextKey<Reply | undefined>(undefined)

export const CALLER_ADDRESS = createContextKey('unknown')

export type Handler = (request: Http2ServerRequest | IncomingMessage, response: Reply) => Promise<void>

interface Options {
  protocol: 'grpc' | 'grpc-web'
  routes(router: ConnectRouter): void
  interceptors: Interceptor[]
  shutdownSignal: AbortSignal
  log: Logger
}

/** Does the job of Connect's own adapter, which keeps the response from handlers and logs to the console. */
export function createHandler({ protocol, routes, interceptors, shutdownSignal, log }: Options): Handler {
  const router = createConnectRouter({
    // A web page can send all but gRPC, and only the web server has rules for origins.
    connect: false,
    grpc: protocol === 'grpc',
    grpcWeb: protocol === 'grpc-web',
    readMaxBytes: NODE_LIMITS.requestBytes,
    interceptors: [reportFailures(log), ...interceptors],
    shutdownSignal,
  })
  routes(router)
  const calls = new Map(router.handlers.map((call) => [call.requestPath, call]))

  return async (request, response) => {
    try {
      const call = calls.get(request.url ?? '')
      const values = createContextValues()
        .set(RESPONSE, response)
        .set(CALLER_ADDRESS, request.socket.remoteAddress ?? CALLER_ADDRESS.defaultValue)
      const answer = await call?.(universalRequestFromNodeRequest(request, response, undefined, values))
      await universalResponseToNodeResponse(answer ?? unimplemented(protocol), response)
    } catch (err) {
      log.debug({ err }, 'A caller of the relay went away before its answer')
      response.destroy()
    }
  }
}

function unimplemented(protocol: Options['protocol']) {
  const type = { 'content-type': `application/${protocol}` }
  const outcome = { 'grpc-status': String(Code.Unimplemented), 'grpc-message': 'The relay does not serve this call.' }
  // Browsers cannot read trailers.
  if (protocol === 'grpc-web') return { status: 200, header: new Headers({ ...type, ...outcome }) }
  return { status: 200, header: new Headers(type), trailer: new Headers(outcome) }
}

/** Connect holds a stream's headers back until its first message, and official clients wait for them. */
export function sendHeaders({ values, responseHeader }: HandlerContext): void {
  const response = values.get(RESPONSE)
  if (!response) return
  const headers = Object.fromEntries(responseHeader)
  if (response instanceof ServerResponse) response.writeHead(200, headers).flushHeaders()
  else response.writeHead(200, headers)
  // Connect will write them again, which Node would refuse.
  Object.assign(response, { writeHead: () => response })
}

/** Logs a fault of the relay's own, and tells the caller only that another try may work. */
function reportFailures(log: Logger): Interceptor {
  return (next) => async (request) => {
    const report = (err: unknown): never => {
      if (err instanceof ConnectError) throw err
      if (!request.signal.aborted) log.error({ err, method: request.method.name }, 'A call to the relay failed')
      throw new ConnectError('The relay could not answer. Its log has the cause.', Code.Unavailable)
    }
    async function* reporting<T>(messages: AsyncIterable<T>) {
      try {
        yield* messages
      } catch (error) {
        report(error)
      }
    }
    const response = await next(request).catch(report)
    return response.stream ? { ...response, message: reporting(response.message) } : response
  }
}
