import { ed25519ph } from '@noble/curves/ed25519.js'
import { bytesToNumberLE, numberToBytesLE } from '@noble/curves/utils.js'
import { expect, test } from 'vitest'
import { attempt } from '../attempt.ts'
import { concat, utf8 } from '../bytes.ts'
import { holdsExactly, verifyPrehashed } from './prehashed-signature.ts'

const seed = new Uint8Array(32).fill(7)
const [message, context] = [utf8('Grant this device'), utf8('A context')]
const signed = {
  message,
  context,
  publicKey: ed25519ph.getPublicKey(seed),
  signature: ed25519ph.sign(message, seed, { context }),
}

test('the quick check takes a valid signature, and none with a bit changed anywhere', () => {
  expect(holdsExactly(signed)).toBe(true)
  for (const [part, bytes] of Object.entries(signed)) {
    for (let bit = 0; bit < bytes.length * 8; bit++) {
      const changed = { ...signed, [part]: bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit % 8))) }
      expect(attempt(() => holdsExactly(changed)) ?? false, `${part} ${bit}`).toBe(false)
    }
  }
})

test("a signature with the group's order added to it is refused", () => {
  const s = numberToBytesLE(bytesToNumberLE(signed.signature.subarray(32)) + ed25519ph.Point.Fn.ORDER, 32)

  expect(verifyPrehashed({ ...signed, signature: concat(signed.signature.subarray(0, 32), s) })).toBe(false)
})
