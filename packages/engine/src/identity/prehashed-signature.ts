import { hash } from 'node:crypto'
import { ed25519ph } from '@noble/curves/ed25519.js'
import native from 'sodium-native'
import { attempt } from '../attempt.ts'
import { concat, sameBytes, utf8 } from '../bytes.ts'

// Its published types lack the curve's arithmetic.
const sodium = native as unknown as Record<
  | 'crypto_core_ed25519_add'
  | 'crypto_core_ed25519_scalar_reduce'
  | 'crypto_scalarmult_ed25519_base_noclamp'
  | 'crypto_scalarmult_ed25519_noclamp',
  (out: Uint8Array, ...inputs: Uint8Array[]) => void
>

const DOMAIN = utf8('SigEd25519 no Ed25519 collisions')

interface Signed {
  publicKey: Uint8Array
  message: Uint8Array
  context: Uint8Array
  signature: Uint8Array
}

/**
 * Ed25519ph with a context, which neither sodium nor Node offers. An ordinary valid signature is recognised on sodium's
 * arithmetic, ten times as fast. Noble judges any other.
 */
export function verifyPrehashed(signed: Signed): boolean {
  const { publicKey, message, context, signature } = signed
  if (attempt(() => holdsExactly(signed))) return true
  return attempt(() => ed25519ph.verify(signature, message, publicKey, { context, zip215: true })) ?? false
}

/** RFC 8032 §5.1.7: S is below the group's order, and [S]B = R + [k]A. Sodium throws on any unusual point. */
export function holdsExactly({ publicKey, message, context, signature }: Signed): boolean {
  if (signature.length !== 64 || publicKey.length !== 32) return false
  const [r, s] = [signature.subarray(0, 32), signature.subarray(32)]
  if (!sameBytes(s, compute('crypto_core_ed25519_scalar_reduce', concat(s, new Uint8Array(32))))) return false

  const challenge = concat(DOMAIN, Uint8Array.of(1, context.length), context, r, publicKey, sha512(message))
  const k = compute('crypto_core_ed25519_scalar_reduce', sha512(challenge))
  const sum = compute('crypto_core_ed25519_add', r, compute('crypto_scalarmult_ed25519_noclamp', k, publicKey))
  return sameBytes(compute('crypto_scalarmult_ed25519_base_noclamp', s), sum)
}

function compute(name: keyof typeof sodium, ...inputs: Uint8Array[]): Uint8Array {
  const out = new Uint8Array(32)
  sodium[name](out, ...inputs)
  return out
}

function sha512(data: Uint8Array): Uint8Array {
  return hash('sha512', data, 'buffer')
}
