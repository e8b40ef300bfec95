import type { Core } from '@reeve/core'
import Fastify, { type FastifyBaseLogger } from 'fastify'
import { createAuthenticate } from './auth/authenticate.ts'
import { registerAuthRoutes } from './auth/routes.ts'
import { createSessions } from './auth/sessions.ts'
import { registerDashboard } from './dashboard.ts'
import { answerError, BODY_LIMIT_BYTES } from './errors.ts'
import { registerGraphql } from './graphql/index.ts'
import { registerHealth } from './health.ts'
import { registerRest } from './rest/index.ts'
import { registerSecurityHeaders } from './security-headers.ts'

interface ApiOptions {
  host: string
  port: number
  /** The origin at which browsers reach Reeve through a reverse proxy. */
  publicUrl: string | undefined
  dashboardDir: string
}

export async function startApi(core: Core, options: ApiOptions): Promise<{ url: string; stop(): Promise<void> }> {
  const { host, port, publicUrl, dashboardDir } = options
  const app = Fastify({
    // Fastify logs each request at info, and an address can carry a secret or a query's text.
    loggerInstance: core.log.child(
      {},
      { level: core.log.isLevelEnabled('warn') ? 'warn' : core.log.level },
    ) as FastifyBaseLogger,
    bodyLimit: BODY_LIMIT_BYTES,
    requestTimeout: 60_000,
    // Only a proxy on this machine or a private network may say who the client is.
    trustProxy: publicUrl ? ['loopback', 'uniquelocal'] : false,
  })
  app.setErrorHandler(answerError)
  registerSecurityHeaders(app, publicUrl)
  registerHealth(app, core)

  const sessions = createSessions(core, publicUrl)
  await registerAuthRoutes(app, { core, sessions, publicUrl })
  const authenticate = createAuthenticate(core, sessions, publicUrl)
  await registerGraphql(app, { core, authenticate })
  await registerRest(app, { core, authenticate })
  await registerDashboard(app, dashboardDir)

  try {
    return { url: await app.listen({ host, port }), stop: () => app.close() }
  } catch (error) {
    await app.close()
    throw error
  }
}
