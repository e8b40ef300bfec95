import { ReeveError } from '@reeve/core'
import type { FastifyRequest } from 'fastify'
import { GraphQLError, type GraphQLFormattedError } from 'graphql'
import { type Refusal, refusalOf } from '../errors.ts'

export type GraphqlRefusal = Pick<GraphQLFormattedError, 'locations' | 'path'> & { refusal: Refusal }

/** Mercurius wraps the faults that it finds before execution in one error. */
export function refusalsOf(error: Error, request: FastifyRequest): GraphqlRefusal[] {
  const wrapsFaults = 'code' in error && String(error.code).startsWith('MER_ERR_') && 'errors' in error
  if (wrapsFaults && Array.isArray(error.errors)) {
    return error.errors.flatMap((cause: Error) =>
      refusalsOf(cause instanceof GraphQLError ? cause : new GraphQLError(cause.message), request),
    )
  }
  if (!(error instanceof GraphQLError)) return [{ refusal: refusalOf(error, request) }]

  const { message, locations, path, originalError: cause } = error
  const isInDocument = path === undefined && !(cause instanceof ReeveError) && (!cause || locations !== undefined)
  const refusal = isInDocument
    ? { code: 'BAD_INPUT', message: withoutValues(message) }
    : refusalOf(cause ?? error, request)
  return [{ refusal, locations, path }]
}

export function formatRefusal({ refusal, locations, path }: GraphqlRefusal): GraphQLFormattedError {
  return { message: refusal.message, locations, path, extensions: { code: refusal.code } }
}

export function formatErrors(errors: readonly Error[], request: FastifyRequest): GraphQLFormattedError[] {
  return errors.flatMap((error) => refusalsOf(error, request)).map(formatRefusal)
}

/** graphql-js quotes the whole of a faulty variable, which may hold a private key or message text. */
function withoutValues(message: string): string {
  return message.replace(
    / got invalid value .*?(?= at "[\w.[\]]+"; |; (Field|Expected|Value|Enum|\w+ cannot) )/s,
    ' got an invalid value',
  )
}
