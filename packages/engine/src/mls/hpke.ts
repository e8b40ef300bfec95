import { concat, NO_BYTES, sameBytes, utf8 } from '../bytes.ts'
import { expand } from './kdf.ts'
import { type AeadKey, agree, hmac, NONCE_BYTES, publicKeyOf, randomBytes, SECRET_BYTES } from './primitives.ts'
import { uint16 } from './wire.ts'

// RFC 9180 in base mode, with DHKEM(X25519), HKDF-SHA256 and ChaCha20-Poly1305.
const KEM = concat(utf8('HPKE-v1KEM'), uint16(0x20))
const SUITE = concat(utf8('HPKE-v1HPKE'), uint16(0x20), uint16(1), uint16(3))
const BASE_MODE = concat(Uint8Array.of(0), extractAs(SUITE, 'psk_id_hash', NO_BYTES, NO_BYTES))

export interface KeyPair {
  privateKey: Uint8Array
  publicKey: Uint8Array
}

interface Context {
  /** The key for the context's nth message, counted from 0 and below 256. */
  keyFor(sequence: number): AeadKey
  exportSecret(context: Uint8Array, length: number): Uint8Array
}

export function deriveKeyPair(seed: Uint8Array): KeyPair {
  const privateKey = expandAs(KEM, 'sk', extractAs(KEM, 'dkp_prk', NO_BYTES, seed), NO_BYTES, SECRET_BYTES)
  return { privateKey, publicKey: publicKeyOf(privateKey) }
}

export function generateKeyPair(): KeyPair {
  const privateKey = randomBytes(SECRET_BYTES)
  return { privateKey, publicKey: publicKeyOf(privateKey) }
}

export function senderContext(
  recipient: Uint8Array,
  info: Uint8Array,
  { privateKey, publicKey: enc } = generateKeyPair(),
): Context & { enc: Uint8Array } {
  return { enc, ...schedule(agree(privateKey, recipient), concat(enc, recipient), info) }
}

export function recipientContext(privateKey: Uint8Array, enc: Uint8Array, info: Uint8Array): Context {
  return schedule(agree(privateKey, enc), concat(enc, publicKeyOf(privateKey)), info)
}

function schedule(agreed: Uint8Array, publicKeys: Uint8Array, info: Uint8Array): Context {
  const shared = expandAs(KEM, 'shared_secret', extractAs(KEM, 'eae_prk', NO_BYTES, agreed), publicKeys, SECRET_BYTES)
  const secret = extractAs(SUITE, 'secret', shared, NO_BYTES)
  const binding = bindingOf(info)
  const part = (label: string, length: number) => expandAs(SUITE, label, secret, binding, length)
  return {
    keyFor: (sequence) => ({
      key: part('key', SECRET_BYTES),
      nonce: part('base_nonce', NONCE_BYTES).map((byte, at) => (at === NONCE_BYTES - 1 ? byte ^ sequence : byte)),
    }),
    exportSecret: (context, length) => expandAs(SUITE, 'sec', part('exp', SECRET_BYTES), context, length),
  }
}

let latest: { info: Uint8Array; binding: Uint8Array } | undefined

/** A commit encrypts to hundreds of members under one info, which may hold the whole tree. */
function bindingOf(info: Uint8Array): Uint8Array {
  if (!latest || !sameBytes(latest.info, info)) {
    latest = { info, binding: concat(BASE_MODE, extractAs(SUITE, 'info_hash', NO_BYTES, info)) }
  }
  return latest.binding
}

function extractAs(domain: Uint8Array, label: string, salt: Uint8Array, input: Uint8Array): Uint8Array {
  return hmac(salt, concat(domain, utf8(label), input))
}

function expandAs(domain: Uint8Array, label: string, secret: Uint8Array, info: Uint8Array, length: number): Uint8Array {
  return expand(secret, concat(uint16(length), domain, utf8(label), info), length)
}
