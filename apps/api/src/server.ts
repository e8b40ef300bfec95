import { randomUUID } from 'node:crypto'
import type { Core } from '@reeve/core'
import Fastify, { type FastifyBaseLogger } from 'fastify'
import { createAuthenticate } from './auth/authenticate.ts'
import type { OidcSettings } from './auth/oidc.ts'
import { registerAuthRoutes } from './auth/routes.ts'
import { createSessions } from './auth/sessions.ts'
import { createCallers } from './caller.ts'
import { registerDashboard } from './dashboard.ts'
import { answerError, refusalOf } from './errors.ts'
import { registerExplorers } from './explorers.ts'
import { registerGraphql } from './graphql/index.ts'
import { registerHealth } from './health.ts'
import { LIMITS } from './limits.ts'
import { registerRest } from './rest/index.ts'
import { sendProblem } from './rest/problem.ts'
import { registerSecurityHeaders } from './security-headers.ts'

export interface ApiOptions {
  host: string
  port: number
  /** The origin at which browsers reach Reeve through a reverse proxy. */
  publicUrl: string | undefined
  dashboardDir: string
  oidc?: OidcSettings | undefined
  requestsPerSecond?: number | undefined
  metricsToken?: string | undefined
  /** Aborted when the process begins to shut down. */
  stopping?: AbortSignal
}

export async function startApi(core: Core, options: ApiOptions): Promise<{ url: string; stop(): Promise<void> }> {
  const { host, port, publicUrl, dashboardDir } = options
  const app = Fastify({
    // Fastify logs each request at info, and an address can carry a secret or a query's text.
    loggerInstance: core.log.child(
      {},
      { level: core.log.isLevelEnabled('warn') ? 'warn' : core.log.level },
    ) as FastifyBaseLogger,
    genReqId: () => randomUUID(),
    bodyLimit: LIMITS.strangerBytes,
    // A thread's id holds two inbox ids.
    routerOptions: { maxParamLength: 200 },
    frameworkErrors: (error, request, reply) => void sendProblem(reply, refusalOf(error, request)),
    requestTimeout: 60_000,
    // Only a proxy on this machine or a private network may say who the client is.
    trustProxy: publicUrl ? ['loopback', 'uniquelocal'] : false,
  })
  app.setErrorHandler(answerError)
  app.addHook('onError', async (_request, reply, { statusCode }) => {
    // Fastify would hang up on a body that is too large, and its sender would never read why. The rest is discarded.
    if (statusCode === 413) reply.removeHeader('connection')
  })
  registerSecurityHeaders(app, publicUrl)
  registerHealth(app, core, options)

  const sessions = createSessions(core, publicUrl)
  const callers = createCallers(
    createAuthenticate(core, sessions, publicUrl),
    options.requestsPerSecond ?? LIMITS.requestsPerSecond,
  )
  await app.register(async (scope) => {
    scope.addHook('onRequest', callers.countStranger)
    await registerAuthRoutes(scope, { core, sessions, publicUrl, oidc: options.oidc })
  })
  await registerGraphql(app, { core, callers, publicUrl })
  await registerRest(app, { core, callers })
  await registerExplorers(app)
  await registerDashboard(app, dashboardDir)

  try {
    return { url: await app.listen({ host, port }), stop: () => app.close() }
  } catch (error) {
    await app.close()
    throw error
  }
}
