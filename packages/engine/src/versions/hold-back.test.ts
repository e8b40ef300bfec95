import { expect, test } from 'vitest'
import { encodeLeaveRequest, encodeText } from '../content/encode-content.ts'
import { FIELDS } from '../permissions/fields.ts'
import { heldBackUntil } from './hold-back.ts'

const withFloor = (floor?: string) => ({ attributes: new Map(floor ? [[FIELDS.minVersion, floor]] : []) })
const needs = { 'leave-request': '1.7.0' }

test.for([
  [undefined, '1.7.0'],
  ['1.6.9', '1.7.0'],
  ['not a version', '1.7.0'],
  ['1.7.0', undefined],
  ['1.10.0', undefined],
])('under the floor %s, a kind that needs 1.7.0 waits for %s', ([floor, waitsFor]) => {
  expect(heldBackUntil(withFloor(floor), encodeLeaveRequest(), needs)).toBe(waitsFor)
})

test('other kinds are not held back', () => {
  expect(heldBackUntil(withFloor(), encodeText('Hello'), needs)).toBeUndefined()
})
