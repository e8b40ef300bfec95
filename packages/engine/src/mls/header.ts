import { decodeMlsMessage } from 'ts-mls/message.js'
import { attempt } from '../attempt.ts'
import { toHex } from '../bytes.ts'
import { asConversationId, type ConversationId } from '../ids.ts'

/** What a node can see of a group message. Undefined unless the bytes are a private or public MLS message. */
export function readHeader(
  data: Uint8Array,
): { conversationId: ConversationId; epoch: bigint; isCommit: boolean } | undefined {
  const message = attempt(() => decodeMlsMessage(data, 0))?.[0]
  if (message?.wireformat !== 'mls_private_message' && message?.wireformat !== 'mls_public_message') return undefined
  const { groupId, epoch, contentType } =
    message.wireformat === 'mls_private_message' ? message.privateMessage : message.publicMessage.content
  return { conversationId: asConversationId(toHex(groupId)), epoch, isCommit: contentType === 'commit' }
}

export function withoutTrailingBytes(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, attempt(() => decodeMlsMessage(bytes, 0))?.[1])
}
