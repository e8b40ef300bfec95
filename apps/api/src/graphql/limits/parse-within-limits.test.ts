import { getIntrospectionQuery } from 'graphql'
import { expect, test } from 'vitest'
import { parseWithinLimits } from './parse-within-limits.ts'

function complaint(query: string, variables = {}) {
  try {
    return parseWithinLimits(query, variables) && undefined
  } catch (error) {
    expect(error).toMatchObject({ code: 'LIMIT_EXCEEDED' })
    return (error as Error).message
  }
}

const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => text(i)).join(' ')
const nested = (depth: number, leaf = 'id'): string => (depth === 1 ? leaf : `parent { ${nested(depth - 1, leaf)} }`)
const aliased = (count: number) => times(count, (i) => `a${i}: id`)

test.for([
  ['introspection', getIntrospectionQuery({ descriptions: true, inputValueDeprecation: true, oneOf: true })],
  ['ten levels', `{ operation(id: "") { ${nested(9)} } }`],
  ['100 aliases', `{ bot(id: "") { ${aliased(100)} } }`],
  ['three levels of usual pages', '{ communities { nodes { groups { nodes { members { nodes { inboxId } } } } } } }'],
  [
    'two of the largest',
    '{ bot(id: "") { groups(first: 250) { nodes { members(first: 250) { nodes { bot { id } } } } } } }',
  ],
  ['10,000 ids inline', `mutation { applyTemplate(input: { groupIds: [${times(10_000, () => '"x"')}] }) { id } }`],
  [
    'a fragment that holds itself, left to validation',
    '{ bot(id: "") { ...A } } fragment A on Bot { standby { ...A } }',
  ],
  ['unknown fields and types, likewise', '{ nothing(first: "x") { nodes { ... on Nobody { id } ...Missing } } }'],
])('%s is let through', ([_name, query]) => {
  expect(complaint(query)).toBeUndefined()
})

const threePages = (first: string) =>
  `bot(id: "") { groups(first: ${first}) { ...Rows } } } fragment Rows on GroupConnection { nodes { bot {
     groups(first: ${first}) { nodes { members(first: ${first}) { nodes { inboxId } } } } } }`

test.for([
  [
    'depth through fragments',
    `{ operation(id: "") { ${nested(5, '...Rest')} } } fragment Rest on Operation { ... { ${nested(6)} } }`,
    'a depth of 11, over the limit of 10.',
  ],
  ['depth by the thousand', `${'{ a '.repeat(1200)}${'}'.repeat(1200)}`, 'a depth of 1,200'],
  ['depth that overflows the parser', `${'{a'.repeat(16_000)}${'}'.repeat(16_000)}`, 'depth'],
  ['aliases', `{ bot(id: "") { ${aliased(101)} } }`, 'an alias count of 101, over the limit of 100.'],
  ['aliases by the thousand', `{ bot(id: "") { ${aliased(5000)} } }`, 'an alias count of 5,000'],
  [
    'aliases through fragments',
    `{ bot(id: "") { ...A standby { ...A } } } fragment A on Bot { ${aliased(60)} }`,
    'an alias count of 120',
  ],
  ['one field over and over', `{ bot(id: "") { ${times(1001, () => 'id')} } }`, 'a field count of 1,002'],
  [
    'a fragment that nothing uses',
    `{ viewer { name } } fragment A on Bot { ${times(1001, () => 'id')} }`,
    'field count',
  ],
  [
    'fragments that double',
    `{ bot(id: "") { ...F0 } } ${times(40, (i) => `fragment F${i} on Bot { id ...F${i + 1} ...F${i + 1} }`)}`,
    'a field count of 1,099,511,627,776',
  ],
  ['pages of pages of pages', `{ ${threePages('250')} }`, 'a cost of 16,3'],
  ["the same by a variable's default", `query ($n: Int = 250) { ${threePages('$n')} }`, 'a cost of 16,3'],
  ['the schema six times', `{ ${times(6, (i) => `a${i}: __schema { types { name } }`)} }`, 'a cost of 300,000'],
  ['tokens', `{ bot(id: [${times(50_000, () => '1')}]) { id } }`, 'limit of 50,000 tokens'],
])('%s is refused by name', ([_name, query, message]) => {
  expect(complaint(query)).toContain(message)
})

test('cost follows the variables', () => {
  const query = `query ($n: Int) { ${threePages('$n')} }`

  expect(complaint(query, { n: 20 })).toBeUndefined()
  expect(complaint(query, { n: 100 })).toContain('over the limit of 250,000')
})
