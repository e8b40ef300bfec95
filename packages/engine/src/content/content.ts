import { gunzipSync, inflateSync } from 'node:zlib'
import { attempt } from '../attempt.ts'
import { DeleteMessageSchema, type EncodedContent, EncodedContentSchema, ReactionSchema } from '../gen/content_pb.ts'
import { asMessageId, type MessageId } from '../ids.ts'
import { decode } from '../protobuf.ts'

export interface Content {
  /** Such as `xmtp.org/text:1.0`. The sender chooses it freely. */
  type: string
  kind: 'text' | 'markdown' | 'reply' | 'reaction' | 'leave-request' | 'delete' | 'read-receipt' | 'signal' | 'other'
  /** What a person wrote: the text, a reply's inner text, or a reaction's emoji. */
  text: string | undefined
  /** The message that this one answers, reacts to or deletes. */
  reference: MessageId | undefined
  parameters: ReadonlyMap<string, string>
  /** Inflated, if it came compressed. */
  body: Uint8Array
}

export const SIGNAL_AUTHORITY = 'reeve'

/** Content that inflates beyond this is treated as unreadable. */
export const MAX_INFLATED_BYTES = 1024 * 1024

const KINDS = new Map<string, Content['kind']>([
  ['text', 'text'],
  ['markdown', 'markdown'],
  ['reply', 'reply'],
  ['reaction', 'reaction'],
  ['leave_request', 'leave-request'],
  ['deleteMessage', 'delete'],
  ['readReceipt', 'read-receipt'],
])
const DECOMPRESSORS = [inflateSync, gunzipSync]
const lenient = new TextDecoder()

export function decodeContent(bytes: Uint8Array): Content | undefined {
  const opened = open(bytes)
  if (!opened) return undefined
  const { text, reference } = read(opened)
  const isId = reference !== undefined && /^[0-9a-f]{64}$/i.test(reference)
  return {
    type: opened.type,
    kind: opened.kind,
    text,
    reference: isId ? asMessageId(reference.toLowerCase()) : undefined,
    parameters: new Map(opened.encoded.parameters.map(({ key, value }) => [key, value])),
    body: opened.body,
  }
}

interface Opened extends Pick<Content, 'type' | 'kind'> {
  encoded: EncodedContent
  body: Uint8Array
}

/** The body of a signal with this name. */
export function signalBody({ type, body }: Content, name: string): Uint8Array | undefined {
  return type.startsWith(`${SIGNAL_AUTHORITY}/${name}:1.`) ? body : undefined
}

function open(bytes: Uint8Array): Opened | undefined {
  const encoded = decode(EncodedContentSchema, bytes)
  if (!encoded?.type) return undefined
  const { authority, name, major, minor } = encoded.type
  const { compression, content } = encoded
  const body =
    compression === undefined
      ? content
      : attempt(() => DECOMPRESSORS[compression]?.(content, { maxOutputLength: MAX_INFLATED_BYTES }))
  const kind = authority === SIGNAL_AUTHORITY ? 'signal' : (authority === 'xmtp.org' && KINDS.get(name)) || 'other'
  return body && { type: `${authority}/${name}:${major}.${minor}`, kind, encoded, body }
}

function read({ kind, encoded, body }: Opened): { text?: string; reference?: string } {
  switch (kind) {
    case 'text':
    case 'markdown':
      return { text: lenient.decode(body) }
    case 'reply': {
      // One level only: a sender could nest replies without end.
      const inner = open(body)
      const text = inner?.kind === 'text' || inner?.kind === 'markdown' ? lenient.decode(inner.body) : undefined
      return { text, reference: encoded.parameters.findLast(({ key }) => key === 'reference')?.value }
    }
    case 'reaction': {
      // Version 1 is JSON with the same field names.
      const isJson = encoded.type?.major === 1
      const reaction = isJson ? attempt(() => JSON.parse(lenient.decode(body))) : decode(ReactionSchema, body)
      return { text: stringOrNothing(reaction?.content), reference: stringOrNothing(reaction?.reference) }
    }
    case 'delete':
      return { reference: decode(DeleteMessageSchema, body)?.messageId }
    default:
      return {}
  }
}

function stringOrNothing(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined
}
