import { randomFillSync } from 'node:crypto'
import { ed25519ph } from '@noble/curves/ed25519.js'
import { utf8 } from '../bytes.ts'
import { type InboxId, type InstallationId, installationIdOf } from '../ids.ts'
import { verifyPrehashed } from './prehashed-signature.ts'

export interface InstallationKeys {
  inboxId: InboxId
  installationId: InstallationId
  /** The 32-byte Ed25519 seed. It signs identity updates and everything in MLS. */
  signingKey: Uint8Array
  /** The secret from which each conversation's sender HMAC keys derive. */
  hmacRoot: Uint8Array
}

const HMAC_ROOT_BYTES = 42
const context = utf8('IDENTITY UPDATE SIGNATURE')

export function generateInstallation(inboxId: InboxId): InstallationKeys {
  const { secretKey, publicKey } = ed25519ph.keygen()
  return {
    inboxId,
    installationId: installationIdOf(publicKey),
    signingKey: secretKey,
    hmacRoot: randomFillSync(new Uint8Array(HMAC_ROOT_BYTES)),
  }
}

export function signWithInstallation({ signingKey }: InstallationKeys, text: string): Uint8Array {
  return ed25519ph.sign(utf8(text), signingKey, { context })
}

export function isSignedByInstallation(publicKey: Uint8Array, text: string, signature: Uint8Array): boolean {
  return verifyPrehashed({ publicKey, message: utf8(text), context, signature })
}
