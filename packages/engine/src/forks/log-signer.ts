import { fromHex, toHex } from '../bytes.ts'
import { signingPair } from '../mls/primitives.ts'
import type { GroupState } from '../permissions/group-state.ts'

/** Holds the commit log's private key in hex, so that every super admin can write to the one log. */
export const LOG_SIGNER_FIELD = '_commit_log_signer'

export function sharedLogSigner({ attributes }: GroupState): Uint8Array | undefined {
  const hex = attributes.get(LOG_SIGNER_FIELD) ?? ''
  return /^[0-9a-f]{64}$/i.test(hex) ? fromHex(hex.toLowerCase()) : undefined
}

/** The public key, in hex. */
export function logKeyOf(signer: Uint8Array): string {
  return toHex(signingPair(signer).publicKey)
}
