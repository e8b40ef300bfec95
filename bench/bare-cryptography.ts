import assert from 'node:assert/strict'
import { hash, randomBytes } from 'node:crypto'
import native from 'sodium-native'
import { inTurns, type Sample } from './measure.ts'

// Its published types lack MLS's cipher.
const sodium = native as typeof native &
  Record<`crypto_aead_chacha20poly1305_ietf_${'en' | 'de'}crypt`, (...parameters: (Buffer | null)[]) => number>

/** What no reader of an MLS message can avoid: one signature check, two decryptions and five key derivations. */
export async function bareCryptography(rounds: number, count: number): Promise<Sample[]> {
  const [publicKey, secretKey, signature] = [Buffer.alloc(32), Buffer.alloc(64), Buffer.alloc(64)]
  const signed = randomBytes(1500)
  sodium.crypto_sign_keypair(publicKey, secretKey)
  sodium.crypto_sign_detached(signature, signed, secretKey)
  const [key, nonce, block] = [randomBytes(32), randomBytes(12), randomBytes(96)]
  const boxes = [12, 256].map((length) => {
    const [plain, sealed] = [randomBytes(length), Buffer.alloc(length + 16)]
    sodium.crypto_aead_chacha20poly1305_ietf_encrypt(sealed, plain, null, null, nonce, key)
    return { plain, sealed }
  })

  function readOne(): void {
    assert(sodium.crypto_sign_verify_detached(signature, signed, publicKey))
    for (const { plain, sealed } of boxes) {
      sodium.crypto_aead_chacha20poly1305_ietf_decrypt(plain, null, sealed, null, nonce, key)
    }
    // An HMAC is two hashes.
    for (let hashes = 0; hashes < 2 * 5; hashes++) hash('sha256', block, 'buffer')
  }

  const [samples = []] = await inTurns([readOne], rounds, async (read) => {
    const [start, cpu] = [performance.now(), process.cpuUsage()]
    for (let done = 0; done < count; done++) read()
    const { user, system } = process.cpuUsage(cpu)
    return { wall: (performance.now() - start) / count, cpu: (user + system) / 1000 / count }
  })
  return samples
}
