import { type Core, ReeveError } from '@reeve/core'
import type { FastifyError, FastifyInstance } from 'fastify'
import { type Authenticate, requireActor } from '../caller.ts'
import { FILE_ROUTES } from './file-routes.ts'
import { sendProblem } from './problem.ts'
import { serveFileRoute } from './serve-file-route.ts'

export async function registerRest(
  app: FastifyInstance,
  { core, authenticate }: { core: Core; authenticate: Authenticate },
): Promise<void> {
  await app.register(
    async (scope) => {
      requireActor(scope, authenticate)
      scope.addContentTypeParser(['text/csv', 'application/x-ndjson'], { parseAs: 'string' }, (_request, body, done) =>
        done(null, body),
      )
      scope.setErrorHandler((error: FastifyError, request, reply) => {
        if (error instanceof ReeveError) return sendProblem(reply, error)
        const { statusCode: status = 500, message } = error
        if (status < 500) return sendProblem(reply, { code: 'BAD_INPUT', message, status })
        request.log.error({ err: error }, 'a request failed')
        return sendProblem(reply, { code: 'INTERNAL', message: 'Something went wrong inside Reeve.' })
      })
      for (const route of FILE_ROUTES) serveFileRoute(scope, core, route)
    },
    { prefix: '/v1' },
  )
}
