import { type Core, createProbes } from '@reeve/core'
import type { FastifyInstance } from 'fastify'

export function registerHealth(
  app: FastifyInstance,
  core: Core,
  { metricsToken, stopping }: { metricsToken?: string | undefined; stopping?: AbortSignal },
): void {
  for (const [path, probe] of createProbes(core, { role: 'api', metricsToken, stopping })) {
    app.get(path, async (request, reply) => {
      const { status, headers, body } = await probe(request)
      return reply.code(status).headers(headers).send(body)
    })
  }
}
