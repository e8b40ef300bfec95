import { type Core, createFirstOwner, isSetupNeeded, joinAsNewOperator, ReeveError } from '@reeve/core'
import { hashPassword } from 'better-auth/crypto'
import type { FastifyInstance } from 'fastify'
import { isSameOrigin } from './same-origin.ts'
import type { Sessions } from './sessions.ts'

// better-auth has many more, sign-up among them. Those stay out of reach.
const SESSION_ROUTES = [
  ['POST', '/sign-in/email'],
  ['POST', '/sign-out'],
  ['POST', '/change-password'],
  ['GET', '/get-session'],
] as const

/** Each takes the token of a one-time link. */
const SIGN_UP_ROUTES = [
  ['/auth/setup', createFirstOwner],
  ['/auth/join', joinAsNewOperator],
] as const

export async function registerAuthRoutes(
  app: FastifyInstance,
  { core, sessions, publicUrl }: { core: Core; sessions: Sessions; publicUrl: string | undefined },
): Promise<void> {
  await app.register(async (scope) => {
    scope.addHook('onRequest', async (request, reply) => {
      if (isSameOrigin(request, publicUrl)) return
      await reply.code(403).send({ message: 'Another site cannot make this request.' })
    })

    for (const [method, path] of SESSION_ROUTES) {
      scope.route({ method, url: `/auth${path}`, handler: (request) => sessions.handle(request, path, request.body) })
    }

    scope.get('/auth/setup', async () => ({ needed: await isSetupNeeded(core) }))

    for (const [url, signUp] of SIGN_UP_ROUTES) {
      scope.post(url, async (request, reply) => {
        try {
          return await sessions.handle(request, '/sign-in/email', await signUp(core, request.body, hashPassword))
        } catch (error) {
          if (!(error instanceof ReeveError)) throw error
          return reply.code(error.code === 'BAD_INPUT' ? 400 : 403).send({ code: error.code, message: error.message })
        }
      })
    }
  })
}
