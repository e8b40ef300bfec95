import { type Core, ReeveError } from '@reeve/core'
import type { FastifyInstance } from 'fastify'
import { astFromValue, getNamedType, print } from 'graphql'
import { runGraphql } from '../graphql/http.ts'
import { LIMITS } from '../limits.ts'
import { type FieldRoute, fastifyPathOf, type Parameter } from './field-route.ts'
import { idempotencyKeyOf } from './idempotency-key.ts'
import { sendProblem } from './problem.ts'
import { readParameters } from './read-parameters.ts'
import { type Represent, selectionOf } from './representation.ts'

export function serveFieldRoute(scope: FastifyInstance, core: Core, route: FieldRoute, represent: Represent): void {
  let query: string | undefined
  scope.route({
    method: route.method,
    url: fastifyPathOf(route.path),
    bodyLimit: LIMITS.bodyBytes,
    async handler(request, reply) {
      query ??= documentOf(route, selectionOf(represent(route.answer.type)))
      const values = [...readParameters(route, request)]
      const named = Object.fromEntries(values.map(([{ name }, value]) => [name, value]))
      const variables = route.isMutation ? { input: { ...named, idempotencyKey: idempotencyKeyOf(request) } } : named

      const { data, refusals } = await runGraphql(core, request, { query, variables })
      if (refusals[0]) return sendProblem(reply, refusals[0].refusal)

      const answer = answerIn(data, route)
      if (route.status === 202) reply.header('location', `/v1/operations/${(answer as { id: string }).id}`)
      return reply.code(route.status).type('application/json').send(JSON.stringify(answer))
    },
  })
}

function documentOf({ isMutation, steps, answer, parameters }: FieldRoute, selection: string): string {
  if (isMutation) return `mutation ($input: ${answer.args[0]?.type}) { ${answer.name}(input: $input) ${selection} }`

  const listed = (items: string[]): string => (items.length > 0 ? `(${items.join(', ')})` : '')
  const fields = steps.reduceRight((inner, { field }) => {
    const own = parameters.filter((parameter) => parameter.field === field)
    return `{ ${field.name}${listed(own.map(({ name, definition }) => `${definition.name}: $${name}`))} ${inner} }`
  }, selection)
  return `query ${listed(parameters.map(declarationOf))} ${fields}`
}

function declarationOf({ name, definition: { type, defaultValue } }: Parameter): string {
  const fallback = defaultValue === undefined ? null : astFromValue(defaultValue, type)
  return `$${name}: ${type}${fallback ? ` = ${print(fallback)}` : ''}`
}

function answerIn(data: unknown, { steps }: FieldRoute): unknown {
  return steps.reduce((parent, { field }) => {
    const value = (parent as Record<string, unknown>)[field.name]
    if (value !== null) return value
    const thing = getNamedType(field.type).name.replaceAll(/(?<=.)(?=[A-Z])/g, ' ')
    throw new ReeveError('NOT_FOUND', `There is no such ${thing.toLowerCase()}.`)
  }, data)
}
