import type { FastifyRequest } from 'fastify'

/** The IETF's draft puts the key in quotes, and most clients do not. */
export function idempotencyKeyOf({ headers }: FastifyRequest): string | undefined {
  return headers['idempotency-key']?.toString().replace(/^"(.*)"$/, '$1')
}
