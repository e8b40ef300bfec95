import type { FastifyInstance } from 'fastify'
import { contentPolicyOf } from './content-policy.ts'

export function registerSecurityHeaders(app: FastifyInstance, publicUrl: string | undefined): void {
  const headers = {
    'cache-control': 'no-store',
    'content-security-policy': contentPolicyOf(),
    'cross-origin-resource-policy': 'same-origin',
    'referrer-policy': 'same-origin',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    ...(publicUrl?.startsWith('https:') && { 'strict-transport-security': 'max-age=15552000' }),
  }
  app.addHook('onRequest', async (request, reply) => {
    reply.headers({ ...headers, 'x-request-id': request.id })
  })
}
