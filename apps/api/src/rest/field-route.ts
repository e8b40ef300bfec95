import {
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLObjectType,
  getNamedType,
  isInputObjectType,
  isObjectType,
} from 'graphql'
import { schema } from '../graphql/schema.ts'

export type Field = GraphQLField<unknown, unknown>
type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'

/**
 * By heading: the method and the path below /v1, and the mutation, or the query's fields, that answer it.
 * Arguments that the path lacks come from the query string for GET and DELETE, and otherwise from a JSON body.
 */
export type RouteTable = Record<string, Record<`${Method} /${string}`, string>>

export interface Parameter {
  /** As the caller knows it. */
  name: string
  place: 'path' | 'query' | 'body'
  definition: GraphQLArgument | GraphQLInputField
  /** The field that takes it. */
  field: Field
}

/** A route that a GraphQL field answers, so that both run the same code. */
export interface FieldRoute {
  method: Method
  path: string
  tag: string
  target: string
  isMutation: boolean
  /** From the root to the field that is the answer. */
  steps: { parent: GraphQLObjectType; field: Field }[]
  answer: Field
  parameters: Parameter[]
  status: 200 | 201 | 202
}

export function routesOf(table: RouteTable): FieldRoute[] {
  return Object.entries(table).flatMap(([tag, routes]) =>
    Object.entries(routes).map(([address, target]) => routeOf(tag, address, target)),
  )
}

export function namesInPath(path: string): string[] {
  return Array.from(path.matchAll(/\{(\w+)\}/g), ([, name = '']) => name)
}

export function fastifyPathOf(path: string): string {
  return path.replaceAll(/\{(\w+)\}/g, ':$1')
}

function routeOf(tag: string, address: string, target: string): FieldRoute {
  const [method, path] = address.split(' ') as [Method, string]
  const isMutation = schema.getMutationType()?.getFields()[target] !== undefined

  const steps: FieldRoute['steps'] = []
  let parent: unknown = isMutation ? schema.getMutationType() : schema.getQueryType()
  for (const name of target.split('.')) {
    const field = isObjectType(parent) ? parent.getFields()[name] : undefined
    if (!field || !isObjectType(parent)) throw new Error(`${address}: the schema has no ${target}.`)
    steps.push({ parent, field })
    parent = getNamedType(field.type)
  }
  const answer = steps.at(-1)?.field as Field

  const inPath = namesInPath(path)
  const elsewhere = method === 'GET' || method === 'DELETE' ? 'query' : 'body'
  const parameters = steps.flatMap(({ field }) =>
    inputsOf(field, isMutation).map((definition): Parameter => {
      const name = definition.name === 'id' ? (inPath[0] ?? 'id') : definition.name
      return { name, place: inPath.includes(name) ? 'path' : elsewhere, definition, field }
    }),
  )
  const unused = inPath.find((name) => !parameters.some((parameter) => parameter.name === name))
  if (unused) throw new Error(`${address}: ${target} takes no ${unused}.`)

  const isOperation = getNamedType(answer.type).name === 'Operation'
  const status = isMutation && isOperation ? 202 : isMutation && target.startsWith('create') ? 201 : 200
  return { method, path, tag, target, isMutation, steps, answer, parameters, status }
}

/** The idempotency key travels as a header. */
function inputsOf(field: Field, isMutation: boolean): readonly Parameter['definition'][] {
  const input = isMutation ? getNamedType(field.args[0]?.type) : undefined
  if (!isInputObjectType(input)) return field.args
  return Object.values(input.getFields()).filter(({ name }) => name !== 'idempotencyKey')
}
