import { timingSafeEqual } from 'node:crypto'
import type { CiphersuiteImpl } from 'ts-mls/crypto/ciphersuite.js'
import type { PrivateKey, PublicKey } from 'ts-mls/crypto/hpke.js'
import { NO_BYTES } from '../bytes.ts'
import { deriveKeyPair, generateKeyPair, type KeyPair, recipientContext, senderContext } from './hpke.ts'
import { expand } from './kdf.ts'
import {
  decrypt,
  encrypt,
  hmac,
  NONCE_BYTES,
  randomBytes,
  SECRET_BYTES,
  sha256,
  sign,
  signingPair,
  verify,
} from './primitives.ts'

// ts-mls types its keys as WebCrypto's but never looks inside them, so ours are the raw bytes.
const bytesOf = (key: PublicKey | PrivateKey) => key as unknown as Uint8Array
const asPublic = (bytes: Uint8Array) => bytes as unknown as PublicKey
const asPrivate = (bytes: Uint8Array) => bytes as unknown as PrivateKey
const asPair = (pair: KeyPair) => ({ privateKey: asPrivate(pair.privateKey), publicKey: asPublic(pair.publicKey) })

/** XMTP's one cipher suite, on libsodium. */
export const suite: CiphersuiteImpl = {
  name: 'MLS_128_DHKEMX25519_CHACHA20POLY1305_SHA256_Ed25519',
  rng: { randomBytes },
  hash: {
    digest: async (data) => sha256(data),
    mac: async (key, data) => hmac(key, data),
    verifyMac: async (key, mac, data) => mac.length === SECRET_BYTES && timingSafeEqual(mac, hmac(key, data)),
  },
  kdf: {
    size: SECRET_BYTES,
    extract: async (salt, input) => hmac(salt, input),
    expand: async (secret, info, length) => expand(secret, info, length),
  },
  signature: {
    sign: async (seed, message) => sign(seed, message),
    verify: async (publicKey, message, signature) => verify(publicKey, message, signature),
    async keygen() {
      const signKey = randomBytes(SECRET_BYTES)
      return { signKey, publicKey: signingPair(signKey).publicKey }
    },
  },
  hpke: {
    keyLength: SECRET_BYTES,
    nonceLength: NONCE_BYTES,
    async seal(publicKey, plaintext, info, aad = NO_BYTES) {
      const { enc, keyFor } = senderContext(bytesOf(publicKey), info)
      return { enc, ct: encrypt(keyFor(0), aad, plaintext) }
    },
    open: async (privateKey, enc, ciphertext, info, aad = NO_BYTES) =>
      decrypt(recipientContext(bytesOf(privateKey), enc, info).keyFor(0), aad, ciphertext),
    async exportSecret(publicKey, context, length, info) {
      const { enc, exportSecret } = senderContext(bytesOf(publicKey), info)
      return { enc, secret: exportSecret(context, length) }
    },
    importSecret: async (privateKey, context, enc, length, info) =>
      recipientContext(bytesOf(privateKey), enc, info).exportSecret(context, length),
    encryptAead: async (key, nonce, aad, plaintext) => encrypt({ key, nonce }, aad ?? NO_BYTES, plaintext),
    decryptAead: async (key, nonce, aad, ciphertext) => decrypt({ key, nonce }, aad ?? NO_BYTES, ciphertext),
    importPublicKey: async (bytes) => asPublic(bytes),
    importPrivateKey: async (bytes) => asPrivate(bytes),
    exportPublicKey: async (key) => bytesOf(key),
    exportPrivateKey: async (key) => bytesOf(key),
    deriveKeyPair: async (seed) => asPair(deriveKeyPair(seed)),
    generateKeyPair: async () => asPair(generateKeyPair()),
  },
}
