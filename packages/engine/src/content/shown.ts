import { attempt } from '../attempt.ts'
import { FallbackSchema, FilesSchema, ReactionActionSchema } from '../gen/shown_pb.ts'
import { decode } from '../protobuf.ts'
import { type Content, decodeContent } from './content.ts'

/** One layer of a message as apps draw it, with all the words in it that its sender chose. */
export interface Shown {
  form:
    | 'text'
    | 'markdown'
    | 'reply'
    | 'reaction'
    | 'attachment'
    | 'transaction'
    | 'payment-request'
    | 'buttons'
    | 'custom'
  text: string
}

const JSON_FORMS = new Map<string, Shown['form']>([
  ['xmtp.org/transactionReference', 'transaction'],
  ['xmtp.org/walletSendCalls', 'payment-request'],
  ['coinbase.com/actions', 'buttons'],
  ['coinbase.com/intent', 'buttons'],
])
const REMOVED = 2
/** A sender could nest replies without end. */
const DEEPEST = 4
const lenient = new TextDecoder()

/** Outermost first: a reply, then what it holds. Empty if apps draw nothing. */
export function showContent(bytes: Uint8Array, depth = 1): Shown[] {
  const content = decodeContent(bytes)
  if (!content) return []
  const { kind, text = '', body } = content
  switch (kind) {
    case 'text':
    case 'markdown':
      return [{ form: kind, text }]
    case 'reply':
      return [{ form: kind, text: '' }, ...(depth < DEEPEST ? showContent(body, depth + 1) : [])]
    case 'reaction':
      return isTakenBack(content) ? [] : [{ form: kind, text }]
    case 'signal':
      // Anyone can name a type as ours. A real signal has no fallback.
      return fallbackOf(bytes) ? [{ form: 'custom', text: fallbackOf(bytes) }] : []
    case 'other':
      return [showOther(content, bytes)]
    default:
      return []
  }
}

function showOther({ type, parameters, body }: Content, bytes: Uint8Array): Shown {
  const name = type.slice(0, type.lastIndexOf(':'))
  if (name === 'xmtp.org/attachment' || name === 'xmtp.org/remoteStaticAttachment') {
    return { form: 'attachment', text: parameters.get('filename') ?? '' }
  }
  if (name === 'xmtp.org/multiRemoteStaticAttachment') {
    const files = decode(FilesSchema, body)?.files ?? []
    return { form: 'attachment', text: files.map((file) => lenient.decode(file.name)).join('\n') }
  }
  const form = JSON_FORMS.get(name)
  return form ? { form, text: captionsOf(body) } : { form: 'custom', text: fallbackOf(bytes) }
}

function fallbackOf(bytes: Uint8Array): string {
  return lenient.decode(decode(FallbackSchema, bytes)?.text)
}

function captionsOf(json: Uint8Array): string {
  const captions: string[] = []
  attempt(() =>
    JSON.parse(lenient.decode(json), (key, value: unknown) => {
      if ((key === 'description' || key === 'label') && typeof value === 'string') captions.push(value)
    }),
  )
  return captions.join('\n')
}

function isTakenBack({ type, body }: Content): boolean {
  if (type.includes(':1.')) return attempt(() => JSON.parse(lenient.decode(body)).action) === 'removed'
  return decode(ReactionActionSchema, body)?.action === REMOVED
}
