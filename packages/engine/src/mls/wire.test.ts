import { expect, test } from 'vitest'
import { lengthPrefix, vector } from './wire.ts'

test.each([0, 1, 63, 64, 16_383, 16_384, 70_000])("the prefix for %i bytes is ts-mls's", (length) => {
  const whole = vector(new Uint8Array(length))
  expect(lengthPrefix(length)).toEqual(whole.slice(0, whole.length - length))
})
