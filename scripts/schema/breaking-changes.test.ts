import { expect, test } from 'vitest'
import { breakingChanges } from './breaking-changes.ts'

const RELEASED = `
  type Query { group(id: ID!, first: Int = 50, filter: Filter): Group }
  type Group { name: String!, role: Role }
  enum Role { MEMBER, ADMIN }
  input Filter { role: Role = MEMBER }
  input Trigger { words: String, flood: Int }`

test.for([
  ['name: String!, ', '', 'Group.name was removed'],
  ['name: String!', 'name: String', 'Group.name changed type'],
  ['id: ID!', 'id: ID!, community: ID!', 'required arg community'],
  ['MEMBER, ADMIN', 'MEMBER', 'ADMIN was removed'],
  ['Int = 50', 'Int = 10', 'changed defaultValue'],
  ['Role = MEMBER', 'Role = ADMIN', 'Filter.role has changed its default'],
  ['input Trigger', 'input Trigger @oneOf', 'Trigger now takes only one'],
])('changing "%s" to "%s" breaks callers', ([from, to, complaint]) => {
  expect(breakingChanges(RELEASED, RELEASED.replace(from, to))).toEqual([expect.stringContaining(complaint)])
})

test('more fields, values and optional arguments break nobody', () => {
  const grown = RELEASED.replace('role: Role }', 'role: Role!, size: Int }')
    .replace('ADMIN', 'ADMIN, OWNER')
    .replace('id: ID!', 'id: ID!, search: String')

  expect(breakingChanges(RELEASED, grown)).toEqual([])
})
