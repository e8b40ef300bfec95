import { decodeHpkeCiphertext, encodeHpkeCiphertext } from 'ts-mls/hpkeCiphertext.js'
import { NO_BYTES } from '../bytes.ts'
import { type KeyPair, recipientContext, senderContext } from './hpke.ts'
import { labelled } from './kdf.ts'
import { decrypt, encrypt } from './primitives.ts'
import { demand } from './violation.ts'
import { decodeExactly } from './wire.ts'

// XMTP encrypts each welcome once more to the joiner's init key, and its metadata as that context's second message.
const INFO = labelled('MLS_WELCOME', NO_BYTES)

interface Pair {
  data: Uint8Array
  metadata: Uint8Array
}

export function wrapWelcome(initKey: Uint8Array, ephemeral: KeyPair, { data, metadata }: Pair): Pair {
  const { enc, keyFor } = senderContext(initKey, INFO, ephemeral)
  return {
    data: encodeHpkeCiphertext({ kemOutput: enc, ciphertext: encrypt(keyFor(0), NO_BYTES, data) }),
    metadata: encrypt(keyFor(1), NO_BYTES, metadata),
  }
}

/** Old clients send no metadata. */
export function unwrapWelcome(initPrivateKey: Uint8Array, { data, metadata }: Pair): Pair {
  const sealed = decodeExactly(decodeHpkeCiphertext, data)
  demand(sealed, 'its wrapper cannot be read')
  const { keyFor } = recipientContext(initPrivateKey, sealed.kemOutput, INFO)
  return {
    data: decrypt(keyFor(0), NO_BYTES, sealed.ciphertext),
    metadata: metadata.length === 0 ? NO_BYTES : decrypt(keyFor(1), NO_BYTES, metadata),
  }
}
