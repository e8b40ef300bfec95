import { CredentialSchema } from '../gen/identity_pb.ts'
import { asInboxId, type InboxId } from '../ids.ts'
import { encode } from '../protobuf.ts'
import { decodeStrictly } from '../strict-protobuf.ts'

export function encodeCredential(inboxId: InboxId): Uint8Array {
  return encode(CredentialSchema, { inboxId })
}

/** The inbox that a leaf says it belongs to. Only the identity log can confirm it. */
export function claimedInbox({ identity }: { identity: Uint8Array | undefined }): InboxId | undefined {
  const credential = identity && decodeStrictly(CredentialSchema, identity)
  return credential && asInboxId(credential.inboxId)
}
