import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify'

export const BODY_LIMIT_BYTES = 1024 * 1024

export function answerError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const status = error.statusCode ?? 500
  if (status === 413) return reply.code(status).send({ message: 'A request can be at most 1 MiB long.' })
  if (status < 500) return reply.code(status).send({ message: error.message })
  request.log.error({ err: error, route: request.routeOptions.url }, 'A request failed')
  return reply.code(500).send({ message: 'Something went wrong inside Reeve. Its log has the cause.' })
}
