import {
  actorOfSession,
  type Core,
  createFirstOwner,
  isSetupNeeded,
  joinAsNewOperator,
  notePasswordChange,
  passSecondStep,
  ReeveError,
  stageOfSession,
} from '@reeve/core'
import { hashPassword } from 'better-auth/crypto'
import type { FastifyInstance, FastifyReply } from 'fastify'
import { z } from 'zod'
import { createProvider, type OidcSettings } from './oidc.ts'
import { registerOidcRoutes } from './oidc-routes.ts'
import { isSameOrigin } from './same-origin.ts'
import type { Sessions } from './sessions.ts'
import { createThrottle } from './throttle.ts'

/** Each takes the token of a one-time link. */
const SIGN_UP_ROUTES = [
  ['/auth/setup', createFirstOwner],
  ['/auth/join', joinAsNewOperator],
] as const

const STATUS: Partial<Record<ReeveError['code'], number>> = {
  BAD_INPUT: 400,
  UNAUTHENTICATED: 401,
  LIMIT_EXCEEDED: 429,
}

// These drop what else better-auth would take, such as an address to go on to.
const credentials = z.object({ email: z.string().max(254), password: z.string() }).catch({ email: '', password: '' })
const passwords = z.object({ currentPassword: z.string(), newPassword: z.string() })

interface Options {
  core: Core
  sessions: Sessions
  publicUrl: string | undefined
  oidc?: OidcSettings | undefined
}

/** better-auth has many more routes, sign-up among them. Those stay out of reach. */
export async function registerAuthRoutes(
  app: FastifyInstance,
  { core, sessions, publicUrl, oidc }: Options,
): Promise<void> {
  if (oidc) registerOidcRoutes(app, { core, sessions, publicUrl, provider: createProvider(oidc) })
  const throttled = createThrottle()

  await app.register(async (scope) => {
    scope.addHook('onRequest', async (request, reply) => {
      if (isSameOrigin(request, publicUrl)) return
      await reply.code(403).send({ message: 'Another site cannot make this request.' })
    })

    scope.get('/auth/setup', async () => ({ needed: await isSetupNeeded(core) }))
    for (const [url, signUp] of SIGN_UP_ROUTES) {
      scope.post(url, (request, reply) =>
        answering(reply, async () =>
          sessions.handle(request, '/sign-in/email', await signUp(core, request.body, hashPassword)),
        ),
      )
    }

    scope.post('/auth/sign-in/email', (request, reply) => {
      const given = credentials.parse(request.body)
      return answering(reply, () =>
        throttled({ address: request.ip, account: given.email }, () =>
          sessions.handle(request, '/sign-in/email', given),
        ),
      )
    })
    scope.post('/auth/second-step', (request, reply) =>
      answering(reply, async () => passSecondStep(core, await sessions.idOf(request), request.body).then(() => ({}))),
    )
    scope.post('/auth/sign-out', (request) => sessions.handle(request, '/sign-out', {}))

    scope.get('/auth/status', async (request) => {
      const id = await sessions.idOf(request)
      const stage = id ? await stageOfSession(core, id) : undefined
      return {
        stage: !stage ? 'signed-out' : stage.complete ? 'signed-in' : 'needs-code',
        provider: oidc?.name ?? null,
      }
    })
    scope.get('/auth/get-session', async (request, reply) => {
      const id = await sessions.idOf(request)
      const isComplete = id && (await stageOfSession(core, id))?.complete
      return isComplete
        ? sessions.handle(request, '/get-session', undefined)
        : reply.type('application/json').send('null')
    })

    scope.post('/auth/change-password', (request, reply) =>
      answering(reply, async () => {
        const id = await sessions.idOf(request)
        const actor = id && (await actorOfSession(core, id))
        if (!actor) throw new ReeveError('UNAUTHENTICATED', 'Sign in first.')
        const change = () => sessions.handle(request, '/change-password', passwords.safeParse(request.body).data)
        const response = await throttled({ address: request.ip, account: actor.id }, change)
        if (response.ok) await notePasswordChange(core, actor)
        return response
      }),
    )
  })
}

async function answering(reply: FastifyReply, answer: () => Promise<unknown>): Promise<unknown> {
  try {
    return await answer()
  } catch (error) {
    if (!(error instanceof ReeveError)) throw error
    return reply.code(STATUS[error.code] ?? 403).send({ code: error.code, message: error.message })
  }
}
