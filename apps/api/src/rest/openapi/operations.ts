import { GraphQLNonNull, isNonNullType } from 'graphql'
import { z } from 'zod'
import { type FieldRoute, namesInPath } from '../field-route.ts'
import type { FileRoute } from '../file-route.ts'
import type { Represent } from '../representation.ts'
import { isRequired, type JsonSchema, type JsonSchemas } from './json-schemas.ts'

const IDEMPOTENCY_KEY = { $ref: '#/components/parameters/IdempotencyKey' }
const PROBLEM = { $ref: '#/components/responses/Problem' }

const ANSWERS = {
  200: { description: 'The answer.' },
  201: { description: 'It was created.' },
  202: {
    description: 'The operation was accepted. It has ended once `finishedAt` is set.',
    headers: { Location: { description: 'Where to ask how it went.', schema: { type: 'string' } } },
  },
}

export function describeFieldRoute(route: FieldRoute, schemas: JsonSchemas, represent: Represent): object {
  const { tag, target, isMutation, answer, parameters, status } = route
  const inBody = parameters.filter(({ place }) => place === 'body')
  const operationId = isMutation ? target : `get.${target}`.replaceAll(/\.(\w)/g, (_dot, first) => first.toUpperCase())
  // What is null in GraphQL is a 404 here.
  const type = isNonNullType(answer.type) ? answer.type : new GraphQLNonNull(answer.type)
  return {
    tags: [tag],
    operationId,
    summary: inWords(operationId),
    description: answer.description ?? undefined,
    parameters: [
      ...parameters
        .filter(({ place }) => place !== 'body')
        .map((parameter) => ({
          name: parameter.name,
          in: parameter.place,
          required: parameter.place === 'path' || isRequired(parameter),
          description: parameter.definition.description ?? undefined,
          schema: { ...schemas.ofInput(parameter.definition, false), description: undefined },
        })),
      ...(isMutation ? [IDEMPOTENCY_KEY] : []),
    ],
    ...(inBody.length > 0 && {
      requestBody: {
        required: inBody.some(isRequired),
        content: { 'application/json': { schema: schemas.ofInputs(inBody) } },
      },
    }),
    responses: {
      [status]: {
        ...ANSWERS[status],
        content: { 'application/json': { schema: schemas.ofOutput(type, represent(type)) } },
      },
      default: PROBLEM,
    },
  }
}

export function describeFileRoute({ method, path, name, summary, query, accepts, answers }: FileRoute): object {
  const { properties = {}, required = [] } = query ? z.toJSONSchema(query, { io: 'input' }) : {}
  const text = { schema: { type: 'string' } }
  return {
    tags: ['Import and export'],
    operationId: name,
    summary: inWords(name),
    description: summary,
    parameters: [
      ...namesInPath(path).map((name) => ({ name, in: 'path', required: true, ...text })),
      ...Object.entries(properties).map(([name, schema]) => ({
        name,
        in: 'query',
        required: required.includes(name),
        schema,
      })),
      ...(method === 'POST' ? [IDEMPOTENCY_KEY] : []),
    ],
    ...(accepts && { requestBody: { required: true, content: { [accepts]: text } } }),
    responses: {
      200: {
        ...ANSWERS[200],
        content:
          typeof answers === 'string' ? { [answers]: text } : { 'application/json': { schema: asJson(answers) } },
      },
      default: PROBLEM,
    },
  }
}

export function asJson(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      if (zodSchema instanceof z.ZodDate) Object.assign(jsonSchema, { type: 'string', format: 'date-time' })
    },
  })
  return json
}

function inWords(name: string): string {
  const words = name.replaceAll(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}`
}
