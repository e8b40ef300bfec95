import { expect, test } from 'vitest'
import { DAY_MS } from '../durations.ts'
import { waitAfter } from './attempts.ts'

test('the first retry comes after about five seconds, and the last after three days', () => {
  const waits = Array.from({ length: 11 }, (_, index) => waitAfter(index + 1, 0) ?? Number.NaN)

  expect([waitAfter(1, 0), waitAfter(1, 1)]).toEqual([5000, 5500])
  expect(waits).toEqual(waits.toSorted((a, b) => a - b))
  expect(Math.floor(waits.reduce((sum, wait) => sum + wait) / DAY_MS)).toBe(3)
  expect(waitAfter(12, 0)).toBeUndefined()
})
