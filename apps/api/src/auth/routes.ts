import { type Core, createFirstOwner, isSetupNeeded, ReeveError } from '@reeve/core'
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

    scope.post('/auth/setup', async (request, reply) => {
      try {
        const credentials = await createFirstOwner(core, request.body, hashPassword)
        return await sessions.handle(request, '/sign-in/email', credentials)
      } catch (error) {
        if (!(error instanceof ReeveError)) throw error
        return reply.code(error.code === 'BAD_INPUT' ? 400 : 403).send({ code: error.code, message: error.message })
      }
    })
  })
}
