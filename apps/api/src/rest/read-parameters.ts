import { ReeveError } from '@reeve/core'
import type { FastifyRequest } from 'fastify'
import {
  coerceInputValue,
  type GraphQLArgument,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isListType,
  isRequiredArgument,
} from 'graphql'
import type { FieldRoute, Parameter } from './field-route.ts'

type Values = Record<string, unknown>

/** The values that a request gives, checked against their GraphQL types and refused in REST's words. */
export function readParameters({ parameters }: FieldRoute, request: FastifyRequest): Map<Parameter, unknown> {
  const body = request.body ?? {}
  if (typeof body !== 'object' || Array.isArray(body)) {
    throw new ReeveError('BAD_INPUT', 'The body must be a JSON object, sent as application/json.')
  }
  const given = { path: request.params as Values, query: request.query as Values, body: body as Values }

  for (const place of ['query', 'body'] as const) {
    const known = parameters.filter((each) => each.place === place).map(({ name }) => name)
    const unknown = Object.keys(given[place]).find((name) => !known.includes(name))
    if (unknown === undefined) continue
    const takes = known.length > 0 ? known.join(', ') : 'nothing'
    throw new ReeveError('BAD_INPUT', `${unknown.slice(0, 80)}: is not known here. The ${place} takes ${takes}.`)
  }

  const values = new Map<Parameter, unknown>()
  for (const parameter of parameters) {
    const { name, place, definition } = parameter
    const written = given[place][name]
    if (written === undefined) {
      if (isRequiredArgument(definition as GraphQLArgument)) throw new ReeveError('BAD_INPUT', `${name}: is required.`)
      continue
    }
    const value = place === 'body' ? written : fromText(written as string | string[], definition.type)
    coerceInputValue(value, definition.type, (path, _value, { message }) => {
      throw new ReeveError('BAD_INPUT', `${[name, ...path].join('.')}: ${withoutValue(message)}`)
    })
    values.set(parameter, value)
  }
  return values
}

/** A list is written `status=A,B` or `status=A&status=B`. */
function fromText(text: string | string[], type: GraphQLInputType): unknown {
  const nullable = getNullableType(type)
  if (isListType(nullable)) {
    return [text].flat().flatMap((each) => each.split(',').map((item) => fromText(item, nullable.ofType)))
  }
  if (typeof text !== 'string') return text
  const { name } = getNamedType(type)
  if (name === 'Boolean' && /^(true|false)$/.test(text)) return text === 'true'
  return (name === 'Int' || name === 'Float') && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text
}

/** graphql-js quotes a faulty value, which may be a private key or message text. */
function withoutValue(message: string): string {
  return message.replace(/( cannot represent [^:]*): .*/s, '$1.')
}
