import { utf8 } from '../bytes.ts'
import { DeleteMessageSchema, EncodedContentSchema } from '../gen/content_pb.ts'
import type { MessageId } from '../ids.ts'
import { encode } from '../protobuf.ts'
import { SIGNAL_AUTHORITY } from './content.ts'

function typeNamed(name: string, authority = 'xmtp.org') {
  return { authority, name, major: 1, minor: 0 }
}

export function encodeText(text: string): Uint8Array {
  return encode(EncodedContentSchema, {
    type: typeNamed('text'),
    parameters: [{ key: 'encoding', value: 'UTF-8' }],
    content: utf8(text),
  })
}

export function encodeReply(reference: MessageId, text: string): Uint8Array {
  return encode(EncodedContentSchema, {
    type: typeNamed('reply'),
    parameters: [
      { key: 'contentType', value: 'xmtp.org/text:1.0' },
      { key: 'reference', value: reference },
    ],
    content: encodeText(text),
  })
}

export function encodeLeaveRequest(): Uint8Array {
  return encode(EncodedContentSchema, { type: typeNamed('leave_request') })
}

export function encodeDelete(messageId: MessageId): Uint8Array {
  return encode(EncodedContentSchema, {
    type: typeNamed('deleteMessage'),
    content: encode(DeleteMessageSchema, { messageId }),
  })
}

/** What one bot tells another. It has no fallback text, so an app that meets one has nothing to show. */
export function encodeSignal(name: string, body: Uint8Array): Uint8Array {
  return encode(EncodedContentSchema, { type: typeNamed(name, SIGNAL_AUTHORITY), content: body })
}

/** Apps ignore a parameter that they do not know. Protobuf merges what is concatenated, so the rest stays as it is. */
export function withParameter(content: Uint8Array, key: string, value: string): Uint8Array {
  return Buffer.concat([content, encode(EncodedContentSchema, { parameters: [{ key, value }] })])
}
