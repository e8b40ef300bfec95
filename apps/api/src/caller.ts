import { type Actor, ReeveError } from '@reeve/core'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible'
import { figure, OverLimit } from './limits.ts'

export type Authenticate = (request: FastifyRequest) => Promise<Actor | undefined>

/** Who is calling, and whether they have called too often. GraphQL, its sockets and REST share one. */
export interface Callers {
  identify(request: FastifyRequest): Promise<Actor>
  count(actor: Actor, requests: number): Promise<void>
}

/** The rate is an average over this long, which lets a burst through. */
const WINDOW_SECONDS = 10

export function createCallers(authenticate: Authenticate, perSecond: number): Callers {
  const limiter = new RateLimiterMemory({ points: perSecond * WINDOW_SECONDS, duration: WINDOW_SECONDS })
  return {
    async identify(request) {
      const actor = await authenticate(request)
      if (actor) return actor
      throw new ReeveError('UNAUTHENTICATED', 'Sign in, or send an API key as "Authorization: Bearer <key>".')
    },
    async count(actor, requests) {
      try {
        await limiter.consume(actor.id, requests)
      } catch (refused) {
        if (!(refused instanceof RateLimiterRes)) throw refused
        const wait = Math.max(1, Math.ceil(refused.msBeforeNext / 1000))
        const limit = `${figure(limiter.points)} requests in ${WINDOW_SECONDS} seconds`
        throw new OverLimit(`You are over the rate limit of ${limit}. Try again in ${wait} s.`, 429, {
          'retry-after': String(wait),
        })
      }
    },
  }
}

const actors = new WeakMap<FastifyRequest, Actor>()

/** Runs before the body is read, so that a stranger or a flood costs no parsing. */
export function requireActor(scope: FastifyInstance, callers: Callers): void {
  scope.addHook('onRequest', async (request) => {
    // A socket proves who it is in its first message, since a browser cannot give it a header.
    if (request.ws && request.routeOptions.config.acceptsSockets) return
    const actor = await callers.identify(request)
    await callers.count(actor, 1)
    actors.set(request, actor)
  })
}

export function actorOf(request: FastifyRequest): Actor {
  const actor = actors.get(request)
  if (!actor) throw new Error('A request reached the API without an actor.')
  return actor
}

declare module 'fastify' {
  interface FastifyContextConfig {
    acceptsSockets?: boolean
  }
}
