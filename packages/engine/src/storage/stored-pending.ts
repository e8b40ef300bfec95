import { fromBinary } from '@bufbuild/protobuf'
import type { PendingCommit } from '../conversation/conversation.ts'
import { PendingSchema } from '../gen/stored_pb.ts'
import { decodeEpoch, decodeHead, encodeEpoch, encodeHead } from '../mls/stored-epoch.ts'
import { encode } from '../protobuf.ts'

export function encodePending({ messageHash, next, invitations }: PendingCommit): Uint8Array {
  return encode(PendingSchema, {
    messageHash,
    head: encodeHead(next.head),
    epoch: encodeEpoch(next.epoch),
    encryptionSecret: next.encryptionSecret,
    encryptedGroupInfo: invitations.encryptedGroupInfo,
    joiners: [...invitations.joiners],
  })
}

export function decodePending(bytes: Uint8Array): PendingCommit {
  const stored = fromBinary(PendingSchema, bytes)
  const epoch = decodeEpoch(stored.epoch)
  return {
    messageHash: stored.messageHash,
    next: { head: decodeHead(stored.head, () => epoch), epoch, encryptionSecret: stored.encryptionSecret },
    invitations: {
      encryptedGroupInfo: stored.encryptedGroupInfo,
      joiners: stored.joiners.map(({ signatureKey, initKey, secrets }) => ({ signatureKey, initKey, secrets })),
    },
  }
}
