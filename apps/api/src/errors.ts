import { ReeveError } from '@reeve/core'
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify'
import { bodyTooLarge } from './limits.ts'

/** What a caller is told of an error. */
export interface Refusal {
  code: string
  message: string
  /** Where HTTP has a better one than the code's. */
  status?: number
  headers?: Record<string, string>
}

/** Only a refusal, or a fault in the request, keeps its message. Anything else is logged under the request's id. */
export function refusalOf(error: Error & Partial<Pick<FastifyError, 'statusCode'>>, request: FastifyRequest): Refusal {
  if (error instanceof ReeveError) return error
  const { statusCode: status = 500, message } = error
  if (status === 413) return bodyTooLarge(request.routeOptions.bodyLimit)
  if (status < 500) return { code: 'BAD_INPUT', message, status }

  request.log.error({ err: error, route: request.routeOptions.url }, 'a request failed')
  return {
    code: 'INTERNAL',
    message: `Something went wrong inside Reeve. Its log has the details, under request ${request.id}.`,
    status: 500,
  }
}

export function answerError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const refusal = refusalOf(error, request)
  return reply
    .code(statusOf(refusal))
    .headers(refusal.headers ?? {})
    .send({ message: refusal.message })
}

const STATUSES: Record<string, number> = {
  BAD_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  LIMIT_EXCEEDED: 422,
  NETWORK_UNAVAILABLE: 503,
}

/** The other codes say that a thing's present state forbids the request. */
const CONFLICT = 409

export function statusOf({ code, status }: Refusal): number {
  return status ?? STATUSES[code] ?? CONFLICT
}
