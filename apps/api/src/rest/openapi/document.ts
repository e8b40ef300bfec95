import { webhookEvent } from '@reeve/core'
import { z } from 'zod'
import type { FieldRoute } from '../field-route.ts'
import type { FileRoute } from '../file-route.ts'
import type { Represent } from '../representation.ts'
import { JsonSchemas } from './json-schemas.ts'
import { asJson, describeFieldRoute, describeFileRoute } from './operations.ts'

const INTRODUCTION =
  'The same features as the GraphQL API at /graphql, with the same roles, limits and error codes. ' +
  'A request that changes something on the network answers 202 with an operation. ' +
  'A list comes in pages: pass its `pageInfo.endCursor` as `after`.'

const problem = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  code: z.string().describe('Such as BAD_INPUT or POLICY_DENIED. It does not change.'),
  detail: z.string().describe('A sentence for people.'),
  requestId: z.string().describe("Finds an internal error in Reeve's log."),
})

export function openApiOf(routes: readonly FieldRoute[], files: readonly FileRoute[], represent: Represent): object {
  const schemas = new JsonSchemas()
  const paths: Record<string, Record<string, object>> = {}
  const add = ({ method, path }: FieldRoute | FileRoute, operation: object): void => {
    paths[`/v1${path}`] = { ...paths[`/v1${path}`], [method.toLowerCase()]: operation }
  }
  for (const route of routes) add(route, describeFieldRoute(route, schemas, represent))
  for (const route of files) add(route, describeFileRoute(route))

  return {
    openapi: '3.1.0',
    info: { title: 'Reeve', version: '1', description: INTRODUCTION, license: { name: 'MIT', identifier: 'MIT' } },
    servers: [{ url: '/' }],
    security: [{ apiKey: [] }],
    tags: [...new Set(routes.map(({ tag }) => tag))].map((name) => ({ name })),
    paths,
    webhooks: {
      event: {
        post: {
          operationId: 'receiveEvent',
          summary: 'An event, signed to the Standard Webhooks spec',
          security: [],
          requestBody: { content: { 'application/json': { schema: { $ref: '#/components/schemas/WebhookEvent' } } } },
          responses: { '2XX': { description: 'Any other answer is tried again, but 410 turns the webhook off.' } },
        },
      },
    },
    components: {
      securitySchemes: { apiKey: { type: 'http', scheme: 'bearer', description: 'A key from the API keys page.' } },
      parameters: {
        IdempotencyKey: {
          name: 'Idempotency-Key',
          in: 'header',
          description: 'For 7 days, a repeat returns the first answer. The same key with other input is refused.',
          schema: { type: 'string', minLength: 1, maxLength: 255 },
        },
      },
      responses: {
        Problem: {
          description: 'A refusal, or a fault in Reeve.',
          content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
        },
      },
      schemas: { ...schemas.named, Problem: asJson(problem), WebhookEvent: asJson(webhookEvent) },
    },
  }
}
