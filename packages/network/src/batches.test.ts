import { expect, test } from 'vitest'
import { batches } from './batches.ts'

const mebibytes = (count: number) => count * 2 ** 20

test('a batch ends at the count or at 4 MiB, and a larger item travels alone', () => {
  expect(batches([], 2)).toEqual([])
  expect(batches([1, 2, 3], 2)).toEqual([[1, 2], [3]])
  expect(batches([1, 2, 2, 20, 0], 50, mebibytes)).toEqual([[1, 2], [2], [20], [0]])
})

test('an item that fits no request is refused for good', () => {
  expect(() => batches([1, 25], 50, mebibytes)).toThrow(expect.objectContaining({ passing: false }))
})
