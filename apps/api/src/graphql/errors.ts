import { ReeveError } from '@reeve/core'
import type { FastifyRequest } from 'fastify'
import { type ExecutionResult, GraphQLError, type GraphQLFormattedError } from 'graphql'

/** Every error gets a code. Only a refusal or a fault in the request keeps its message. */
export function formatErrors(
  { data, errors = [] }: ExecutionResult,
  request: FastifyRequest,
): { statusCode: number; response: { data: ExecutionResult['data']; errors: GraphQLFormattedError[] } } {
  const formatted = errors.flatMap(causesOf).map((error) => format(error, request))
  const executed = errors.some(({ path }) => path !== undefined)
  return { statusCode: executed ? 200 : statusOf(formatted[0]), response: { data: data ?? null, errors: formatted } }
}

/** Mercurius wraps the faults that it finds before execution in one error. */
function causesOf(error: GraphQLError): GraphQLError[] {
  const wrapper = error.originalError ?? error
  const wrapped = 'errors' in wrapper && Array.isArray(wrapper.errors) && error.path === undefined ? wrapper.errors : []
  return wrapped.length > 0
    ? wrapped.map((cause: Error) =>
        cause instanceof GraphQLError ? cause : new GraphQLError(cause.message, { originalError: cause }),
      )
    : [error]
}

function format(error: GraphQLError, request: FastifyRequest): GraphQLFormattedError {
  const { message, locations, path, originalError: cause } = error
  const withCode = (code: string, text = message): GraphQLFormattedError => ({
    message: text,
    locations,
    path,
    extensions: { code },
  })

  if (cause instanceof ReeveError) return withCode(cause.code)
  if (cause && 'code' in cause && cause.code === 'FST_ERR_CTP_BODY_TOO_LARGE') return withCode('LIMIT_EXCEEDED')
  if (path === undefined && isCallersFault(error)) return withCode('BAD_INPUT', withoutValues(message))

  request.log.error({ err: cause ?? error }, 'a GraphQL request failed')
  return withCode(
    'INTERNAL',
    `Something went wrong inside Reeve. Its log has the details, under request ${request.id}.`,
  )
}

/** graphql-js quotes the whole of a faulty variable, which may hold a private key or message text. */
function withoutValues(message: string): string {
  return message.replace(
    / got invalid value .*?(?= at "[\w.[\]]+"; |; (Field|Expected|Value|Enum|\w+ cannot) )/s,
    ' got an invalid value',
  )
}

function isCallersFault({ originalError: cause, locations }: GraphQLError): boolean {
  return !cause || locations !== undefined || ('statusCode' in cause && Number(cause.statusCode) < 500)
}

function statusOf(error: GraphQLFormattedError | undefined): number {
  const code = error?.extensions?.code
  return code === 'UNAUTHENTICATED' ? 401 : code === 'INTERNAL' ? 500 : 400
}
