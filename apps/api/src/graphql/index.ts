import websocket from '@fastify/websocket'
import { type Core, ReeveError } from '@reeve/core'
import type { FastifyInstance } from 'fastify'
import { handleProtocols } from 'graphql-ws'
import mercurius from 'mercurius'
import { isSameOrigin } from '../auth/same-origin.ts'
import { type Callers, requireActor } from '../caller.ts'
import { LIMITS } from '../limits.ts'
import { answerCalls, sendError } from './http.ts'
import { schema } from './schema.ts'
import { createSocketHandler } from './socket/serve-socket.ts'

interface Options {
  core: Core
  callers: Callers
  publicUrl: string | undefined
}

export async function registerGraphql(app: FastifyInstance, options: Options): Promise<void> {
  await app.register(mercurius, {
    schema,
    // Reeve's own routes apply the limits before Mercurius reads anything, and word the errors.
    routes: false,
    errorHandler: false,
    errorFormatter: (execution) => ({ statusCode: 200, response: execution }),
    cache: 128,
  })
  await app.register(websocket, {
    // Between the limit and twice that, a message is read, so that its refusal can name the limit.
    options: { maxPayload: 2 * LIMITS.bodyBytes, handleProtocols },
    errorHandler: (_error, socket) => socket.close(),
    preClose() {
      // Waiting for each peer's goodbye would let one that has vanished hold up the stop.
      for (const socket of app.websocketServer.clients) socket.terminate()
      return Promise.resolve()
    },
  })

  await app.register(async (scope) => {
    scope.setErrorHandler(sendError)
    scope.addHook('onRequest', async (request) => {
      // Browsers let any site open a socket, and send their cookies with it.
      if (request.ws && !isSameOrigin(request, options.publicUrl)) {
        throw new ReeveError('FORBIDDEN', 'A page of another origin cannot open a socket here.')
      }
    })
    requireActor(scope, options.callers)

    scope.post('/graphql', { bodyLimit: LIMITS.bodyBytes }, (request, reply) => answerCalls(options, request, reply))
    scope.route({
      method: 'GET',
      url: '/graphql',
      exposeHeadRoute: false,
      config: { acceptsSockets: true },
      handler: (request, reply) => answerCalls(options, request, reply),
      wsHandler: createSocketHandler(options),
    })
  })
}
