import { printSchema } from 'graphql'
import { expect, test } from 'vitest'
import { schema } from './schema.ts'

// The dashboard and the client are typed from this file. `npm test -- schema --update` writes it again.
test('the committed schema is the one that is served', async () => {
  await expect(`${printSchema(schema)}\n`).toMatchFileSnapshot('../../../../packages/client/schema.graphql')
})

test('every query, mutation and subscription has a description', () => {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]
  const fields = roots.flatMap((type) => Object.values(type?.getFields() ?? {}))

  expect(fields.filter(({ description }) => !description).map(({ name }) => name)).toEqual([])
})

test('every type has a description', () => {
  const types = Object.values(schema.getTypeMap())

  expect(types.filter(({ description }) => !description).map(({ name }) => name)).toEqual([])
})
