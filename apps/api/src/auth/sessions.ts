import { type Core, PASSWORD_LENGTH } from '@reeve/core'
import { betterAuth } from 'better-auth'
import { prismaAdapter } from 'better-auth/adapters/prisma'
import { createAuthEndpoint } from 'better-auth/api'
import { setSessionCookie } from 'better-auth/cookies'
import type { FastifyRequest } from 'fastify'
import { z } from 'zod'

export interface Sessions {
  /** Has better-auth answer at `/auth<path>`. The caller has checked the request's origin. */
  handle(request: FastifyRequest, path: string, body: unknown): Promise<Response>
  /** The session that the cookie names. Core says whether it counts yet. */
  idOf(request: FastifyRequest): Promise<string | undefined>
  /** For an operator who proved who they are elsewhere. Gives the cookies to set. */
  start(request: FastifyRequest, operatorId: string): Promise<string[]>
  cookiePrefix: string
}

const CLIENT_ADDRESS = 'x-reeve-client-address'

const startSession = createAuthEndpoint(
  '/start-session',
  { method: 'POST', body: z.object({ operatorId: z.string() }), metadata: { SERVER_ONLY: true } },
  async (call) => {
    const { internalAdapter } = call.context
    const user = await internalAdapter.findUserById(call.body.operatorId)
    if (user) await setSessionCookie(call, { user, session: await internalAdapter.createSession(user.id) })
    return call.json({})
  },
)

export function createSessions(core: Core, publicUrl: string | undefined): Sessions {
  // better-auth wants one origin, while Reeve answers under any name that leads to it.
  const origin = publicUrl ?? 'http://localhost'
  const derive = (purpose: string): string => Buffer.from(core.vault.derive(purpose)).toString('hex')
  // Cookies ignore ports, so two instances on one host need different names.
  const cookiePrefix = `reeve-${derive('cookie name').slice(0, 8)}`
  const auth = betterAuth({
    plugins: [{ id: 'reeve', endpoints: { startSession } }],
    baseURL: origin,
    basePath: '/auth',
    secret: derive('session cookies'),
    database: prismaAdapter(core.db, { provider: 'postgresql' }),
    user: { modelName: 'operator' },
    session: { expiresIn: 7 * 24 * 60 * 60, disableSessionRefresh: true },
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: PASSWORD_LENGTH.min,
      maxPasswordLength: PASSWORD_LENGTH.max,
    },
    // The routes count wrong passwords themselves, by account as well as by address.
    rateLimit: { enabled: false },
    advanced: {
      cookiePrefix,
      defaultCookieAttributes: { sameSite: 'strict' },
      ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS] },
    },
    onAPIError: { throw: true },
    logger: { log: (level, message) => core.log[level === 'error' ? 'error' : 'debug'](`Sign-in: ${message}`) },
    telemetry: { enabled: false },
  })

  function headersOf(request: FastifyRequest): Headers {
    const { cookie, 'user-agent': agent = '' } = request.headers
    return new Headers({ origin, 'user-agent': agent, [CLIENT_ADDRESS]: request.ip, ...(cookie && { cookie }) })
  }

  return {
    handle(request, path, body) {
      const headers = headersOf(request)
      headers.set('content-type', 'application/json')
      const init = request.method === 'POST' ? { method: 'POST', body: JSON.stringify(body ?? {}) } : {}
      return auth.handler(new Request(`${origin}/auth${path}`, { ...init, headers }))
    },
    async start(request, operatorId) {
      const response = await auth.api.startSession({
        body: { operatorId },
        headers: headersOf(request),
        asResponse: true,
      })
      return response.headers.getSetCookie()
    },
    cookiePrefix,
    async idOf(request) {
      if (!request.headers.cookie) return undefined
      return (await auth.api.getSession({ headers: headersOf(request) }))?.session.id
    },
  }
}
