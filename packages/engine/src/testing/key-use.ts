import type { Conversation } from '../conversation/conversation.ts'
import { claimedSender, parsePrivateMessage } from '../mls/framing.ts'

/** Names the key and nonce that a message of this conversation's present epoch was sealed with. */
export function keyUsedBy(data: Uint8Array, { mls }: Conversation): string | undefined {
  const message = parsePrivateMessage(data)
  const from = message && claimedSender(message, mls.current.epoch)
  const chain = message?.contentType === 'application' ? 'application' : 'handshake'
  return from && `epoch ${message.epoch}, leaf ${from.leafIndex}, ${chain} ${from.generation}`
}
