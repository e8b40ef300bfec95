import { hash } from 'node:crypto'
import { type Actor, ReeveError } from '@reeve/core'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { LRUCache } from 'lru-cache'
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible'
import { networkOf } from './auth/throttle.ts'
import { figure, OverLimit } from './limits.ts'

export type Authenticate = (request: FastifyRequest) => Promise<Actor | undefined>

/** Who is calling, and whether they have called too often. GraphQL, its sockets and REST share one. */
export interface Callers {
  identify(request: FastifyRequest): Promise<Actor>
  count(actor: Actor, requests: number): Promise<void>
  /** Counts a request against its address, unless its key or sign-in was valid when last seen. `identify` does so too. */
  countStranger(request: FastifyRequest): Promise<void>
}

/** The rate is an average over this long, which lets a burst through. */
const WINDOW_SECONDS = 10

const KNOWN_CREDENTIALS = 10_000

export function createCallers(authenticate: Authenticate, perSecond: number): Callers {
  const rate = { points: perSecond * WINDOW_SECONDS, duration: WINDOW_SECONDS }
  const [byActor, byAddress] = [new RateLimiterMemory(rate), new RateLimiterMemory(rate)]
  // So that a flood is refused before any lookup, and yet does not shut out a backend behind the same address.
  const known = new LRUCache<string, true>({ max: KNOWN_CREDENTIALS })
  const credentialOf = ({ headers }: FastifyRequest): string =>
    hash('sha256', `${headers.authorization}\n${headers.cookie}`)

  async function countStranger(request: FastifyRequest): Promise<void> {
    if (!known.has(credentialOf(request))) await consume(byAddress, networkOf(request.ip), 1, 'Your address is')
  }
  return {
    countStranger,
    count: (actor, requests) => consume(byActor, actor.id, requests, 'You are'),
    async identify(request) {
      await countStranger(request)
      const actor = await authenticate(request)
      if (actor) {
        known.set(credentialOf(request), true)
        return actor
      }
      known.delete(credentialOf(request))
      throw new ReeveError('UNAUTHENTICATED', 'Sign in, or send an API key as "Authorization: Bearer <key>".')
    },
  }
}

async function consume(limiter: RateLimiterMemory, key: string, requests: number, whoIs: string): Promise<void> {
  try {
    await limiter.consume(key, requests)
  } catch (refused) {
    if (!(refused instanceof RateLimiterRes)) throw refused
    const wait = Math.max(1, Math.ceil(refused.msBeforeNext / 1000))
    const limit = `${figure(limiter.points)} requests in ${WINDOW_SECONDS} seconds`
    throw new OverLimit(`${whoIs} over the rate limit of ${limit}. Try again in ${wait} s.`, 429, {
      'retry-after': String(wait),
    })
  }
}

const actors = new WeakMap<FastifyRequest, Actor>()

/** Runs before the body is read, so that a stranger or a flood costs no parsing. */
export function requireActor(scope: FastifyInstance, callers: Callers): void {
  scope.addHook('onRequest', async (request) => {
    // A socket proves who it is in its first message, since a browser cannot give it a header.
    if (request.ws && request.routeOptions.config.acceptsSockets) return callers.countStranger(request)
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
