import { type Core, readHealth } from '@reeve/core'
import type { FastifyInstance } from 'fastify'

export function registerHealth(app: FastifyInstance, core: Core): void {
  app.get('/healthz', () => ({ status: 'ok' }))

  // Without a worker or the network the API still reads, and queues changes, so only the database makes it unready.
  app.get('/readyz', async (_request, reply) => {
    const health = await readHealth(core)
    return reply.code(health.database === 'up' ? 200 : 503).send(health)
  })
}
