import { createHmac, hash } from 'node:crypto'
import { expect, test } from 'vitest'
import { toHex } from '../bytes.ts'
import { hmac } from './primitives.ts'

const bytes = (length: number) => hash('shake256', String(length), { outputLength: length, outputEncoding: 'buffer' })

test("HMAC agrees with Node's on both sides of each boundary", () => {
  for (const key of [0, 1, 32, 63, 64, 65, 200].map(bytes)) {
    for (const data of [0, 1, 55, 56, 447, 448, 449, 5000].map(bytes)) {
      expect(toHex(hmac(key, data))).toBe(createHmac('sha256', key).update(data).digest('hex'))
    }
  }
})
