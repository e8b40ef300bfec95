import { hash } from 'node:crypto'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import libsecp256k1 from 'secp256k1'
import { attempt } from '../attempt.ts'
import { concat, toHex, utf8 } from '../bytes.ts'
import { type Address, asAddress, asInboxId, type InboxId } from '../ids.ts'

export function generateWalletKey(): Uint8Array {
  return secp256k1.utils.randomSecretKey()
}

export function addressOf(walletKey: Uint8Array): Address {
  return addressOfPublicKey(secp256k1.getPublicKey(walletKey, false))
}

/** Throws unless the bytes are a SEC1 point. */
export function addressOfPublicKey(publicKey: Uint8Array): Address {
  return addressOfPoint(secp256k1.Point.fromBytes(publicKey).toBytes(false))
}

function addressOfPoint(uncompressed: Uint8Array): Address {
  return asAddress(`0x${toHex(keccak_256(uncompressed.subarray(1)).subarray(-20))}`)
}

/** The identifier is an address, or a passkey's public key in hex. */
export function inboxIdFor(identifier: string, nonce: bigint): InboxId {
  return asInboxId(hash('sha256', `${identifier}${nonce}`))
}

/** EIP-191's hash of a personal message. */
export function personalHash(text: string): Uint8Array {
  const message = utf8(text)
  return keccak_256(concat(utf8(`\x19Ethereum Signed Message:\n${message.length}`), message))
}

/** An EIP-191 signature: r, s, then 27 or 28. */
export function signWithWallet(walletKey: Uint8Array, text: string): Uint8Array {
  const signed = secp256k1.sign(personalHash(text), walletKey, { prehash: false, format: 'recovered' })
  return concat(
    signed.subarray(1),
    signed.subarray(0, 1).map((parity) => parity + 27),
  )
}

/** Who signed the text, and the signature with a low s, which is the form that replay protection remembers. */
export function recoverWallet(
  text: string,
  signature: Uint8Array,
): { address: Address; canonical: Uint8Array } | undefined {
  const parity = signature.length === 65 ? parityOf(signature[64] ?? 0) : undefined
  if (parity === undefined) return undefined
  return attempt(() => {
    const given = secp256k1.Signature.fromBytes(signature.subarray(0, 64))
    // libxmtp lowers s and leaves the parity as it came.
    const low = given.hasHighS() ? new secp256k1.Signature(given.r, secp256k1.Point.Fn.neg(given.s)) : given
    // Natively, since joining a group takes one recovery for each member.
    const publicKey = libsecp256k1.ecdsaRecover(low.toBytes(), parity, personalHash(text), false)
    return { address: addressOfPoint(publicKey), canonical: concat(low.toBytes(), signature.subarray(64)) }
  })
}

/** Wallets write the parity bare, plus 27, or as EIP-155 does. */
function parityOf(v: number): number | undefined {
  if (v <= 1) return v
  return v === 27 || v === 28 || v >= 35 ? (v + 1) % 2 : undefined
}
