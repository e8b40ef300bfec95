import { getNamedType, isObjectType, isRequiredArgument, parse, validate } from 'graphql'
import { expect, test } from 'vitest'
import { schema } from '../../graphql/schema.ts'
import { documentOf } from '../document.ts'
import { FILE_ROUTES } from '../file-routes.ts'
import { openApiOf } from '../openapi/document.ts'
import { isConnection, selectionOf } from '../representation.ts'
import { FIELD_ROUTES, FILE_FIELDS, represent } from './index.ts'

const addressOf = ({ method, path }: { method: string; path: string }) => `${method} ${path}`

test('every query, mutation, list and field that needs an argument has a route', () => {
  const routed = new Set([...FIELD_ROUTES, ...FILE_FIELDS].map(({ answer }) => answer))

  const lacking = Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) && !type.name.startsWith('__') && type !== schema.getSubscriptionType())
    .flatMap((type) => Object.values(type.getFields()).map((field) => ({ type, field })))
    .filter(({ type, field }) => {
      const isRoot = type === schema.getQueryType() || type === schema.getMutationType()
      return (
        (isRoot || isConnection(getNamedType(field.type)) || field.args.some(isRequiredArgument)) && !routed.has(field)
      )
    })

  expect(
    lacking.map(({ type, field }) => `${type}.${field.name}`),
    'Add these to rest/routes',
  ).toEqual([])
  expect(FILE_ROUTES.map(addressOf)).toEqual(expect.arrayContaining(FILE_FIELDS.map(addressOf)))
})

test("each route's document is valid, and no two of its parameters share a name", () => {
  for (const route of FIELD_ROUTES) {
    const document = parse(documentOf(route, selectionOf(represent(route.answer.type))))
    expect(validate(schema, document), addressOf(route)).toEqual([])
  }
})

test('the OpenAPI description has every route once, under a name of its own, and every reference leads somewhere', () => {
  const text = JSON.stringify(openApiOf(FIELD_ROUTES, FILE_ROUTES, represent))
  const description = JSON.parse(text)
  const all = (pattern: RegExp) => Array.from(text.matchAll(pattern), ([, found]) => found)

  const names = Object.values<object>(description.paths)
    .flatMap(Object.values)
    .map(({ operationId }) => operationId)
  expect(new Set(names).size).toBe(FIELD_ROUTES.length + FILE_ROUTES.length)
  // OpenAPI takes two paths that differ only in their parameters' names for the same.
  const shapes = Object.keys(description.paths).map((path) => path.replaceAll(/\{\w+\}/g, '{}'))
  expect(shapes.filter((shape, index) => shapes.indexOf(shape) !== index)).toEqual([])
  for (const target of new Set(all(/"\$ref":"#\/([^"]+)"/g))) expect(description).toHaveProperty(target.split('/'))
})
