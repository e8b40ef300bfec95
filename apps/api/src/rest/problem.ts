import { STATUS_CODES } from 'node:http'
import type { FastifyReply } from 'fastify'

const STATUSES: Record<string, number> = {
  BAD_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  LIMIT_EXCEEDED: 422,
  INTERNAL: 500,
  NETWORK_UNAVAILABLE: 503,
}

/** The other codes say that a thing's present state forbids the request. */
const CONFLICT = 409

/** RFC 9457. Callers switch on `code`, which is GraphQL's. */
export function sendProblem(
  reply: FastifyReply,
  { code, message, status = STATUSES[code] ?? CONFLICT }: { code: string; message: string; status?: number },
): FastifyReply {
  return reply.code(status).type('application/problem+json').send({
    type: 'about:blank',
    title: STATUS_CODES[status],
    status,
    code,
    detail: message,
    requestId: reply.request.id,
  })
}
