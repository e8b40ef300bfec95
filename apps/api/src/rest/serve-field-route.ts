import { type Core, ReeveError } from '@reeve/core'
import type { FastifyInstance } from 'fastify'
import { type DocumentNode, getNamedType, parse } from 'graphql'
import { runGraphql } from '../graphql/http.ts'
import { LIMITS } from '../limits.ts'
import { documentOf } from './document.ts'
import { type FieldRoute, fastifyPathOf } from './field-route.ts'
import { idempotencyKeyOf } from './idempotency-key.ts'
import { sendProblem } from './problem.ts'
import { readParameters } from './read-parameters.ts'
import { type Represent, selectionOf } from './representation.ts'

export function serveFieldRoute(scope: FastifyInstance, core: Core, route: FieldRoute, represent: Represent): void {
  let query: string | undefined
  let document: DocumentNode | undefined
  scope.route({
    method: route.method,
    url: fastifyPathOf(route.path),
    bodyLimit: LIMITS.bodyBytes,
    async handler(request, reply) {
      query ??= documentOf(route, selectionOf(represent(route.answer.type)))
      document ??= parse(query)
      const values = [...readParameters(route, request)]
      const named = Object.fromEntries(values.map(([{ name }, value]) => [name, value]))
      const variables = route.isMutation ? { input: { ...named, idempotencyKey: idempotencyKeyOf(request) } } : named

      const { data, refusals } = await runGraphql(core, request, { query, document, variables })
      if (refusals[0]) return sendProblem(reply, refusals[0].refusal)

      const answer = answerIn(data, route)
      if (route.status === 202) reply.header('location', `/v1/operations/${(answer as { id: string }).id}`)
      return reply.code(route.status).type('application/json').send(JSON.stringify(answer))
    },
  })
}

function answerIn(data: unknown, { steps }: FieldRoute): unknown {
  return steps.reduce((parent, { field }) => {
    const value = (parent as Record<string, unknown>)[field.name]
    if (value !== null) return value
    const thing = getNamedType(field.type).name.replaceAll(/(?<=.)(?=[A-Z])/g, ' ')
    throw new ReeveError('NOT_FOUND', `There is no such ${thing.toLowerCase()}.`)
  }, data)
}
