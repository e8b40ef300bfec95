import { hash } from 'node:crypto'
import native from 'sodium-native'

// The binding takes any Uint8Array; its published types ask for Buffers.
type Call = (...parameters: (Uint8Array | null)[]) => unknown
const sodium = native as unknown as Record<
  | 'randombytes_buf'
  | 'crypto_sign_seed_keypair'
  | 'crypto_sign_detached'
  | 'crypto_sign_verify_detached'
  | 'crypto_scalarmult'
  | 'crypto_scalarmult_base'
  | 'crypto_aead_chacha20poly1305_ietf_encrypt'
  | 'crypto_aead_chacha20poly1305_ietf_decrypt',
  Call
>

/** Every key, hash and secret of the suite has this length. */
export const SECRET_BYTES = 32
export const NONCE_BYTES = 12
const TAG_BYTES = 16
const SIGNATURE_BYTES = 64

export interface AeadKey {
  key: Uint8Array
  nonce: Uint8Array
}

export function randomBytes(length: number): Uint8Array {
  return filled(length, sodium.randombytes_buf)
}

// From Node, since sodium's SHA-256 uses no CPU extensions.
export function sha256(data: Uint8Array): Uint8Array {
  return new Uint8Array(hash('sha256', data, 'buffer'))
}

const BLOCK_BYTES = 64
const scratch = Buffer.alloc(512)

/** RFC 2104. Node's own takes ten times as long to set up a new key, and MLS uses each key once or twice. */
export function hmac(key: Uint8Array, data: Uint8Array): Uint8Array {
  const shortKey = key.length > BLOCK_BYTES ? sha256(key) : key
  function hashWithPad(pad: number, tail: Uint8Array): Uint8Array {
    const length = BLOCK_BYTES + tail.length
    const input = length <= scratch.length ? scratch.subarray(0, length) : Buffer.alloc(length)
    for (let at = 0; at < BLOCK_BYTES; at++) input[at] = (shortKey[at] ?? 0) ^ pad
    input.set(tail, BLOCK_BYTES)
    return hash('sha256', input, 'buffer')
  }
  return new Uint8Array(hashWithPad(0x5c, hashWithPad(0x36, data)))
}

export function signingPair(seed: Uint8Array): { publicKey: Uint8Array; secretKey: Uint8Array } {
  const secretKey = new Uint8Array(2 * SECRET_BYTES)
  return { publicKey: filled(SECRET_BYTES, (out) => sodium.crypto_sign_seed_keypair(out, secretKey, seed)), secretKey }
}

export function sign(seed: Uint8Array, message: Uint8Array): Uint8Array {
  return filled(SIGNATURE_BYTES, (out) => sodium.crypto_sign_detached(out, message, signingPair(seed).secretKey))
}

export function verify(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  if (publicKey.length !== SECRET_BYTES || signature.length !== SIGNATURE_BYTES) return false
  return sodium.crypto_sign_verify_detached(signature, message, publicKey) === true
}

export function publicKeyOf(privateKey: Uint8Array): Uint8Array {
  return filled(SECRET_BYTES, (out) => sodium.crypto_scalarmult_base(out, privateKey))
}

/** X25519. Throws on a public key of the wrong length or of low order. */
export function agree(privateKey: Uint8Array, publicKey: Uint8Array): Uint8Array {
  if (publicKey.length !== SECRET_BYTES) throw new Error('Not an X25519 key')
  return filled(SECRET_BYTES, (out) => sodium.crypto_scalarmult(out, privateKey, publicKey))
}

export function encrypt({ key, nonce }: AeadKey, aad: Uint8Array, plaintext: Uint8Array): Uint8Array {
  return filled(plaintext.length + TAG_BYTES, (out) =>
    sodium.crypto_aead_chacha20poly1305_ietf_encrypt(out, plaintext, aad, null, nonce, key),
  )
}

/** Throws unless the ciphertext is authentic. */
export function decrypt({ key, nonce }: AeadKey, aad: Uint8Array, ciphertext: Uint8Array): Uint8Array {
  return filled(ciphertext.length - TAG_BYTES, (out) =>
    sodium.crypto_aead_chacha20poly1305_ietf_decrypt(out, null, ciphertext, aad, nonce, key),
  )
}

function filled(length: number, fill: (out: Uint8Array) => unknown): Uint8Array {
  const out = new Uint8Array(length)
  fill(out)
  return out
}
