import { createSecretKey, hkdfSync, type KeyObject } from 'node:crypto'
import { LRUCache } from 'lru-cache'
import sodium from 'sodium-native'

export interface Vault {
  /** `place` names the row and column, so that sealed bytes open nowhere else. */
  seal(plain: Uint8Array, place: string): Uint8Array<ArrayBuffer>
  open(sealed: Uint8Array, place: string): Uint8Array
  /** A key of its own for another use. */
  derive(purpose: string): Uint8Array
  /** The same, kept in the form with which Node computes an HMAC quickly. */
  macKey(purpose: string): KeyObject
}

const FORMAT = 1
const NONCE_END = 1 + sodium.crypto_aead_xchacha20poly1305_ietf_NPUBBYTES
const TAG_BYTES = sodium.crypto_aead_xchacha20poly1305_ietf_ABYTES

const view = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)

/** Sealed bytes are a format byte, a random nonce and XChaCha20-Poly1305's output. */
export function createVault(rootKey: Uint8Array): Vault {
  const derive = (purpose: string): Uint8Array => new Uint8Array(hkdfSync('sha256', rootKey, 'reeve', purpose, 32))
  const key = view(derive('seal'))
  const macKeys = new LRUCache<string, KeyObject>({
    max: 1000,
    memoMethod: (purpose) => createSecretKey(derive(purpose)),
  })

  return {
    derive,
    macKey: (purpose) => macKeys.memo(purpose),

    seal(plain, place) {
      const sealed = new Uint8Array(NONCE_END + plain.length + TAG_BYTES)
      const nonce = view(sealed.subarray(1, NONCE_END))
      sealed[0] = FORMAT
      sodium.randombytes_buf(nonce)
      const cipher = view(sealed.subarray(NONCE_END))
      sodium.crypto_aead_xchacha20poly1305_ietf_encrypt(cipher, view(plain), Buffer.from(place), null, nonce, key)
      return sealed
    },

    open(sealed, place) {
      if (sealed[0] !== FORMAT) throw new Error(`${place} is sealed in format ${sealed[0]}, which is unknown.`)
      try {
        const plain = new Uint8Array(sealed.length - NONCE_END - TAG_BYTES)
        const nonce = view(sealed.subarray(1, NONCE_END))
        const cipher = view(sealed.subarray(NONCE_END))
        sodium.crypto_aead_xchacha20poly1305_ietf_decrypt(view(plain), null, cipher, Buffer.from(place), nonce, key)
        return plain
      } catch (cause) {
        throw new Error(`${place} does not open: it is damaged, or was sealed with another key.`, { cause })
      }
    },
  }
}
