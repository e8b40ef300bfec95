import { sameBytes } from '../bytes.ts'
import { type Conversation, keyringAt } from '../conversation/conversation.ts'
import { claimedSender, parsePrivateMessage } from '../mls/framing.ts'

/**
 * The epoch that a message claims, if it is sealed with keys that we never had: those of a later epoch, or of
 * another branch of one that we know. Members' messages look so after a fork, and so can a stranger's bytes.
 */
export function foreignEpochOf(conversation: Conversation, data: Uint8Array): bigint | undefined {
  const message = parsePrivateMessage(data)
  if (!message || !sameBytes(message.groupId, conversation.mls.head.context.groupId)) return undefined
  if (message.epoch > conversation.epoch) return message.epoch
  const keyring = keyringAt(conversation, message.epoch)
  return keyring && !claimedSender(message, keyring.epoch) ? message.epoch : undefined
}
