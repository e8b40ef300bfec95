import { concat, NO_BYTES, utf8 } from '../bytes.ts'
import { type AeadKey, hmac, NONCE_BYTES, SECRET_BYTES } from './primitives.ts'
import { lengthPrefix, uint16, vector } from './wire.ts'

/** HKDF-Expand (RFC 5869). Its Extract is `hmac`. */
export function expand(secret: Uint8Array, info: Uint8Array, length: number): Uint8Array {
  let block = hmac(secret, concat(info, Uint8Array.of(1)))
  let output = block
  for (let counter = 2; output.length < length; counter++) {
    block = hmac(secret, concat(block, info, Uint8Array.of(counter)))
    output = concat(output, block)
  }
  return output.length === length ? output : output.slice(0, length)
}

const prefixes = new Map<string, Uint8Array>()

/** How RFC 9420 binds a label to what is derived, signed or encrypted. Labels are constants, so they are kept. */
export function labelled(label: string, ...content: Uint8Array[]): Uint8Array {
  const prefix = prefixes.get(label) ?? vector(utf8(`MLS 1.0 ${label}`))
  prefixes.set(label, prefix)
  return concat(prefix, lengthPrefix(content.reduce((sum, { length }) => sum + length, 0)), ...content)
}

/** ExpandWithLabel, or DeriveSecret without a context (RFC 9420 §8). Synchronous, since each message needs five. */
export function derive(secret: Uint8Array, label: string, context = NO_BYTES, length = SECRET_BYTES): Uint8Array {
  return expand(secret, concat(uint16(length), labelled(label, context)), length)
}

export function deriveAeadKey(secret: Uint8Array, context: Uint8Array): AeadKey {
  return { key: derive(secret, 'key', context), nonce: derive(secret, 'nonce', context, NONCE_BYTES) }
}
