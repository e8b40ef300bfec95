import { type Core, PASSWORD_LENGTH } from '@reeve/core'
import { betterAuth } from 'better-auth'
import { prismaAdapter } from 'better-auth/adapters/prisma'
import type { FastifyRequest } from 'fastify'

export interface Sessions {
  /** Has better-auth answer at `/auth<path>`. The caller has checked the request's origin. */
  handle(request: FastifyRequest, path: string, body: unknown): Promise<Response>
  operatorIdOf(request: FastifyRequest): Promise<string | undefined>
}

const CLIENT_ADDRESS = 'x-reeve-client-address'
const PASSWORD_TRIES = { max: 10, window: 60 }

export function createSessions(core: Core, publicUrl: string | undefined): Sessions {
  // better-auth wants one origin, while Reeve answers under any name that leads to it.
  const origin = publicUrl ?? 'http://localhost'
  const derive = (purpose: string): string => Buffer.from(core.vault.derive(purpose)).toString('hex')
  const auth = betterAuth({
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
    rateLimit: {
      enabled: true,
      customRules: { '/sign-in/email': PASSWORD_TRIES, '/change-password': PASSWORD_TRIES, '/get-session': false },
    },
    advanced: {
      // Cookies ignore ports, so two instances on one host need different names.
      cookiePrefix: `reeve-${derive('cookie name').slice(0, 8)}`,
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
    async operatorIdOf(request) {
      if (!request.headers.cookie) return undefined
      return (await auth.api.getSession({ headers: headersOf(request) }))?.user.id
    },
  }
}
