import { expect, test } from 'vitest'
import { problemWithRaise } from './versions.ts'

test('versions compare by number, not by letter', () => {
  expect(problemWithRaise('1.10.0', '1.9.0', '1.10.0')).toBeUndefined()
})

test.for([
  ['1.6', 'three numbers'],
  ['01.6.0', 'three numbers'],
  ['1.7.0-rc1', 'three numbers'],
  ['1.11.0', 'pause the bot'],
  ['1.6.0', 'only go up'],
  ['1.5.9', 'only go up'],
] as const)('%s is turned down with its cause', ([version, cause]) => {
  expect(problemWithRaise(version, '1.6.0', '1.10.0')).toContain(cause)
})
