import type { Actor, Core } from '@reeve/core'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { GraphQLError } from 'graphql'
import mercurius from 'mercurius'
import { actorOf, requireActor } from '../caller.ts'
import { contextOf } from './context.ts'
import { depthLimit } from './depth-limit.ts'
import { formatErrors } from './errors.ts'
import { schema } from './schema.ts'

interface Options {
  core: Core
  authenticate(request: FastifyRequest): Promise<Actor | undefined>
}

export async function registerGraphql(app: FastifyInstance, { core, authenticate }: Options): Promise<void> {
  await app.register(async (scope) => {
    requireActor(scope, authenticate)

    scope.setErrorHandler((error: Error, request, reply) => {
      const errors = [error instanceof GraphQLError ? error : new GraphQLError(error.message, { originalError: error })]
      const { statusCode, response } = formatErrors({ errors }, request)
      return reply.code(statusCode).send(response)
    })

    await scope.register(mercurius, {
      schema,
      validationRules: [depthLimit],
      errorHandler: false,
      context: (request) => contextOf(core, actorOf(request)),
      errorFormatter: (execution, { reply }) => formatErrors(execution, reply.request),
    })
  })
}
