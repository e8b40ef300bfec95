import { hash } from 'node:crypto'
import { p256 } from '@noble/curves/nist.js'
import { attempt } from '../attempt.ts'
import { concat, toHex } from '../bytes.ts'
import {
  LegacyKeySchema,
  type LegacySignature,
  type PasskeySignature,
  type Signature,
  type SmartWalletSignature,
} from '../gen/identity_pb.ts'
import { decode } from '../protobuf.ts'
import type { Identifier } from './identifier.ts'
import { isSignedByInstallation } from './installation.ts'
import { addressOfPublicKey, personalHash, recoverWallet } from './wallet.ts'

/** Asks a chain, through the node. It must reject on an outage, and answer `false` only for a bad signature. */
export type VerifySmartWallet = (signature: {
  accountId: string
  blockNumber: bigint | undefined
  signature: Uint8Array
  hash: Uint8Array
}) => Promise<boolean>

export interface Verified {
  signer: Identifier
  /** Names the signature for replay protection. */
  fingerprint: string
  isLegacy?: true
  chainId?: bigint
}

export async function verifySignature(
  { kind }: Signature,
  text: string,
  verifySmartWallet: VerifySmartWallet,
): Promise<Verified | undefined> {
  switch (kind.case) {
    case 'wallet':
      return verifyWallet(kind.value.bytes, text)
    case 'installation': {
      const { publicKey, signature } = kind.value
      if (!isSignedByInstallation(publicKey, text, signature)) return undefined
      return { signer: `installation:${toHex(publicKey)}`, fingerprint: hash('sha256', signature) }
    }
    case 'passkey':
      return attempt(() => verifyPasskey(kind.value, text))
    case 'legacy':
      return attempt(() => verifyLegacy(kind.value, text))
    case 'smartWallet':
      return verifyOnChain(kind.value, text, verifySmartWallet)
    default:
      return undefined
  }
}

function verifyWallet(signature: Uint8Array, text: string): Verified | undefined {
  const wallet = recoverWallet(text, signature)
  return wallet && { signer: `ethereum:${wallet.address}`, fingerprint: hash('sha256', wallet.canonical) }
}

function verifyPasskey(passkey: PasskeySignature, text: string): Verified | undefined {
  const { origin, challenge } = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(passkey.clientDataJson))
  if (typeof origin !== 'string' || challenge !== Buffer.from(text).toString('base64url')) return undefined
  const signature = p256.Signature.fromBytes(passkey.signature, 'der').toBytes()
  const signed = concat(passkey.authenticatorData, hash('sha256', passkey.clientDataJson, 'buffer'))
  // Authenticators do not lower s.
  if (!p256.verify(signature, signed, passkey.publicKey, { lowS: false })) return undefined
  return { signer: `passkey:${toHex(passkey.publicKey)}`, fingerprint: hash('sha256', signature) }
}

/** The fingerprint is that of the wallet's delegation, so a legacy key signs one update and no more. */
function verifyLegacy({ key, signature }: LegacySignature, text: string): Verified | undefined {
  const delegation = key?.delegation?.kind.value
  const publicKey = key && decode(LegacyKeySchema, key.keyBytes)?.secp256k1?.bytes
  if (!key || !signature || !delegation || !publicKey) return undefined
  if (recoverWallet(text, signature.bytes)?.address !== addressOfPublicKey(publicKey)) return undefined
  const wallet = verifyWallet(
    concat(delegation.bytes, Uint8Array.of(delegation.recovery)),
    `XMTP : Create Identity\n${toHex(key.keyBytes)}\n\nFor more info: https://xmtp.org/signatures/`,
  )
  return wallet && { ...wallet, isLegacy: true }
}

async function verifyOnChain(
  { accountId, blockNumber, signature }: SmartWalletSignature,
  text: string,
  verifySmartWallet: VerifySmartWallet,
): Promise<Verified | undefined> {
  const [, chain, address] = /^eip155:(\d{1,32}):(0x[0-9a-fA-F]{40})$/.exec(accountId) ?? []
  if (!chain || !address || BigInt(chain) >= 2n ** 64n) return undefined
  if (!(await verifySmartWallet({ accountId, blockNumber, signature, hash: personalHash(text) }))) return undefined
  return { signer: `ethereum:${address.toLowerCase()}`, fingerprint: hash('sha256', signature), chainId: BigInt(chain) }
}
