import { type Actor, type Core, ReeveError } from '@reeve/core'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { GraphQLError } from 'graphql'
import mercurius from 'mercurius'
import type { Context } from './builder.ts'
import { depthLimit } from './depth-limit.ts'
import { formatErrors } from './errors.ts'
import { schema } from './schema.ts'

interface Options {
  core: Core
  authenticate(request: FastifyRequest): Promise<Actor | undefined>
}

export async function registerGraphql(app: FastifyInstance, { core, authenticate }: Options): Promise<void> {
  const actors = new WeakMap<FastifyRequest, Actor>()

  await app.register(async (scope) => {
    // Before the body is read, so that a stranger costs no parsing and learns nothing of the schema.
    scope.addHook('onRequest', async (request) => {
      const actor = await authenticate(request)
      if (!actor)
        throw new ReeveError('UNAUTHENTICATED', 'Sign in, or send an API key as "Authorization: Bearer <key>".')
      actors.set(request, actor)
    })

    scope.setErrorHandler((error: Error, request, reply) => {
      const errors = [error instanceof GraphQLError ? error : new GraphQLError(error.message, { originalError: error })]
      const { statusCode, response } = formatErrors({ errors }, request)
      return reply.code(statusCode).send(response)
    })

    await scope.register(mercurius, {
      schema,
      validationRules: [depthLimit],
      errorHandler: false,
      context: (request) => contextOf(core, actors.get(request)),
      errorFormatter: (execution, { reply }) => formatErrors(execution, reply.request),
    })
  })
}

function contextOf(core: Core, actor: Actor | undefined): Context {
  if (!actor) throw new Error('A request reached GraphQL without an actor.')
  const loaded = new Map<string, Promise<unknown>>()
  return {
    core,
    actor,
    once<T>(key: string, load: () => Promise<T>) {
      if (!loaded.has(key)) loaded.set(key, load())
      return loaded.get(key) as Promise<T>
    },
  }
}
