import { type Actor, ReeveError } from '@reeve/core'
import type { FastifyInstance, FastifyRequest } from 'fastify'

export type Authenticate = (request: FastifyRequest) => Promise<Actor | undefined>

const actors = new WeakMap<FastifyRequest, Actor>()

/** Runs before the body is read, so that a stranger costs no parsing and learns nothing of the schema. */
export function requireActor(scope: FastifyInstance, authenticate: Authenticate): void {
  scope.addHook('onRequest', async (request) => {
    const actor = await authenticate(request)
    if (!actor) throw new ReeveError('UNAUTHENTICATED', 'Sign in, or send an API key as "Authorization: Bearer <key>".')
    actors.set(request, actor)
  })
}

export function actorOf(request: FastifyRequest): Actor {
  const actor = actors.get(request)
  if (!actor) throw new Error('A request reached the API without an actor.')
  return actor
}
