import { fromBinary } from '@bufbuild/protobuf'
import type { Conversation } from '../conversation/conversation.ts'
import { PackedConversationSchema } from '../gen/stored_pb.ts'
import { encode } from '../protobuf.ts'
import { changedParts } from './changed-parts.ts'
import { fromParts } from './from-parts.ts'

/** All parts as one blob, for a conversation that is set aside rather than followed. */
export function packConversation(conversation: Conversation): Uint8Array {
  const parts = [...changedParts(undefined, conversation).put].map(([key, bytes]) => ({ key, bytes }))
  return encode(PackedConversationSchema, { parts })
}

export function unpackConversation(packed: Uint8Array): Conversation {
  const { parts } = fromBinary(PackedConversationSchema, packed)
  return fromParts(new Map(parts.map(({ key, bytes }) => [key, bytes])))
}
