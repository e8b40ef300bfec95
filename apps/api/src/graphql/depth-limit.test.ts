import { getIntrospectionQuery, parse, validate } from 'graphql'
import { expect, test } from 'vitest'
import { depthLimit } from './depth-limit.ts'
import { schema } from './schema.ts'

const complaints = (query: string) => validate(schema, parse(query), [depthLimit]).map(({ message }) => message)
const nested = (depth: number, leaf = 'id'): string => (depth === 1 ? leaf : `parent { ${nested(depth - 1, leaf)} }`)

test('a query may be ten fields deep, fragments counted', () => {
  expect(complaints(`{ operation(id: "") { ${nested(9)} } }`)).toEqual([])
  expect(
    complaints(`{ operation(id: "") { ${nested(5, '...Rest')} } } fragment Rest on Operation { ... { ${nested(6)} } }`),
  ).toEqual(['The query has a depth of 11, over the limit of 10.'])
})

test("tools' standard introspection query is let through", () => {
  expect(complaints(getIntrospectionQuery())).toEqual([])
})

test('a fragment that contains itself does not hang the check', () => {
  expect(complaints('{ operation(id: "") { ...Loop } } fragment Loop on Operation { parent { ...Loop } }')).toEqual([])
})
