import type { Core } from '@reeve/core'
import type { FastifyInstance } from 'fastify'
import { type Callers, requireActor } from '../caller.ts'
import { refusalOf } from '../errors.ts'
import { FILE_ROUTES } from './file-routes.ts'
import { openApiOf } from './openapi/document.ts'
import { sendProblem } from './problem.ts'
import { FIELD_ROUTES, represent } from './routes/index.ts'
import { serveFieldRoute } from './serve-field-route.ts'
import { serveFileRoutes } from './serve-file-route.ts'

export async function registerRest(
  app: FastifyInstance,
  { core, callers }: { core: Core; callers: Callers },
): Promise<void> {
  let description: object | undefined
  app.get('/v1/openapi.json', () => {
    description ??= openApiOf(FIELD_ROUTES, FILE_ROUTES, represent)
    return description
  })

  await app.register(
    async (scope) => {
      scope.setErrorHandler((error: Error, request, reply) => sendProblem(reply, refusalOf(error, request)))
      requireActor(scope, callers)
      allowEmptyJson(scope)

      for (const route of FIELD_ROUTES) serveFieldRoute(scope, core, route, represent)
      await serveFileRoutes(scope, core, FILE_ROUTES)
      // The dashboard's files would otherwise answer.
      scope.all('/*', ({ method }, reply) =>
        sendProblem(reply, {
          code: 'NOT_FOUND',
          message: `There is no ${method} at this address. /v1/docs lists all.`,
        }),
      )
    },
    { prefix: '/v1' },
  )
}

/** Many clients name a content type even when they have nothing to send. */
function allowEmptyJson(scope: FastifyInstance): void {
  const parseJson = scope.getDefaultJsonParser('error', 'error')
  scope.removeContentTypeParser('application/json')
  scope.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) =>
    body === '' ? done(null, undefined) : parseJson(request, body, done),
  )
}
