import { STATUS_CODES } from 'node:http'
import type { FastifyReply } from 'fastify'
import { type Refusal, statusOf } from '../errors.ts'

/** RFC 9457. Callers switch on `code`, which is GraphQL's. */
export function sendProblem(reply: FastifyReply, refusal: Refusal): FastifyReply {
  const { code, message: detail, headers = {} } = refusal
  const status = statusOf(refusal)
  if (status === 401) reply.header('www-authenticate', 'Bearer')
  return reply
    .code(status)
    .headers(headers)
    .removeHeader('content-disposition')
    .type('application/problem+json')
    .send({ type: 'about:blank', title: STATUS_CODES[status], status, code, detail, requestId: reply.request.id })
}
