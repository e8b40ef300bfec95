import { wrapContent } from '../content/envelope.ts'
import type { MessageId } from '../ids.ts'
import { protect, signContent } from '../mls/framing.ts'
import { type Conversation, withKeyring } from './conversation.ts'
import { senderHmacOf } from './sender-hmac.ts'
import type { OutgoingMessage, Surroundings } from './surroundings.ts'

/** The same content and key give the same message id, so a message that is sealed again is shown once. */
export async function sealMessage(
  conversation: Conversation,
  { content, idempotencyKey }: { content: Uint8Array; idempotencyKey: string },
  around: Surroundings,
): Promise<{ conversation: Conversation; message: OutgoingMessage; messageId: MessageId }> {
  const { head, current } = conversation.mls
  const { envelope, messageId } = wrapContent(head.context.groupId, content, idempotencyKey)
  const body = { contentType: 'application', applicationData: envelope } as const
  const signature = signContent(head, current.epoch, body, around.installation.signingKey)
  const { data, keyring } = protect(head, current, { ...body, auth: { contentType: 'application', signature } })
  return {
    conversation: withKeyring(conversation, keyring),
    message: { data, senderHmac: senderHmacOf(data, conversation, around), shouldPush: true },
    messageId,
  }
}
