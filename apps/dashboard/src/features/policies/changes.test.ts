import { expect, test } from 'vitest'
import { cautionFor, changesOf } from './changes.ts'
import { questionsOf } from './questions.ts'

const questions = questionsOf([
  { action: 'ADD_MEMBER', field: null, option: 'ALLOW' },
  { action: 'UPDATE_PERMISSIONS', field: null, option: 'SUPER_ADMIN' },
  { action: 'UPDATE_METADATA', field: 'topic', option: 'DENY' },
])

test('a custom field gets a question, and a known field without a policy falls to the admins', () => {
  expect(questions).toContainEqual(expect.objectContaining({ deed: 'change “topic”', option: 'DENY' }))
  expect(questions).toContainEqual(expect.objectContaining({ field: 'group_name', option: 'ADMIN' }))
})

test('an answer that the group already has is no change', () => {
  const draft = new Map([
    ['ADD_MEMBER:', 'ADMIN'],
    ['UPDATE_METADATA:topic', 'DENY'],
  ] as const)

  expect(changesOf(questions, draft)).toMatchObject([{ action: 'ADD_MEMBER', option: 'ALLOW', after: 'ADMIN' }])
})

test('letting nobody change the permissions comes with a caution', () => {
  const changes = changesOf(questions, new Map([['UPDATE_PERMISSIONS:', 'DENY']]))

  expect(changes.map(cautionFor)).toEqual([expect.stringContaining('every later change')])
})
