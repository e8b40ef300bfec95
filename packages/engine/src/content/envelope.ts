import { isUtf8 } from 'node:buffer'
import { hash } from 'node:crypto'
import { concat, utf8 } from '../bytes.ts'
import { EnvelopeSchema } from '../gen/content_pb.ts'
import { asMessageId, type MessageId } from '../ids.ts'
import { decode, encode } from '../protobuf.ts'

const TAB = Uint8Array.of(9)

export function wrapContent(
  groupId: Uint8Array,
  content: Uint8Array,
  key: string,
): { envelope: Uint8Array; messageId: MessageId } {
  const v1 = { content, idempotencyKey: utf8(key) }
  return { envelope: encode(EnvelopeSchema, { v1 }), messageId: messageIdOf(groupId, v1) }
}

/** Undefined for anything that a real client would not show. */
export function unwrapContent(
  groupId: Uint8Array,
  envelope: Uint8Array,
): { content: Uint8Array; messageId: MessageId } | undefined {
  const v1 = decode(EnvelopeSchema, envelope)?.v1
  return v1 && isUtf8(v1.idempotencyKey) ? { content: v1.content, messageId: messageIdOf(groupId, v1) } : undefined
}

export function idempotencyKeyOf(envelope: Uint8Array): string {
  return Buffer.from(decode(EnvelopeSchema, envelope)?.v1?.idempotencyKey ?? []).toString()
}

/** The sender is not part of it, so two members can make messages with one id. */
function messageIdOf(groupId: Uint8Array, v1: { content: Uint8Array; idempotencyKey: Uint8Array }): MessageId {
  return asMessageId(hash('sha256', concat(groupId, TAB, v1.idempotencyKey, TAB, v1.content)))
}
