import { concat, NO_BYTES, sameBytes, toHex, utf8 } from '../bytes.ts'
import { type Content, decodeContent } from '../content/content.ts'
import { withParameter } from '../content/encode-content.ts'
import { HeaderSchema } from '../gen/integrity_pb.ts'
import type { InstallationKeys } from '../identity/installation.ts'
import type { ConversationId, InstallationId } from '../ids.ts'
import { hmac, sha256 } from '../mls/primitives.ts'
import { decode, encode } from '../protobuf.ts'
import { countable, VERSION } from './limits.ts'
import {
  checkRecord,
  fromWireLink,
  type Link,
  lengthPrefixed,
  type SignedRecord,
  signRecord,
  toWireLink,
} from './record.ts'

const PARAMETER = 'reeve.integrity'
const SALT_BYTES = 16
const UNSIGNED: readonly Content['kind'][] = ['read-receipt', 'leave-request', 'signal']

export interface Draft {
  content: Uint8Array
  idempotencyKey: string
  installation: InstallationKeys
}

/** Where a message stands in the graph. */
export type GraphPosition = Pick<SignedRecord, 'period' | 'seq' | 'epoch' | 'parents'>

export type HeaderVerdict = { kind: 'signed'; record: SignedRecord } | { kind: 'absent' | 'bad' | 'unknown-version' }

/** Receipts and what bots tell each other stay out of the graph, so that repair never calls for repair. */
export function belongsInGraph({ kind }: Content): boolean {
  return !UNSIGNED.includes(kind)
}

export function hasHeader({ parameters }: Content): boolean {
  return parameters.has(PARAMETER)
}

/** It is the same each time that a draft is signed, and so finds the record of an earlier try. */
export function bodyDigestOf(draft: Draft): string {
  return toHex(digest(saltOf(draft), draft.content))
}

/** The same draft in the same position gives the same bytes, and so the same message id. */
export function withHeader(
  group: ConversationId,
  draft: Draft,
  { period, seq, epoch, parents }: GraphPosition,
): { content: Uint8Array; record: SignedRecord } {
  const { installationId: author, signingKey } = draft.installation
  const salt = saltOf(draft)
  const body = { contentType: decodeContent(draft.content)?.type ?? '', bodyDigest: digest(salt, draft.content) }
  const record = signRecord(group, { author, period, seq, epoch, parents, ...body }, signingKey)
  const header = encode(HeaderSchema, {
    ...{ version: VERSION, period, seq, epoch, salt },
    parents: parents.map(toWireLink),
    signature: record.signature,
  })
  return { content: withParameter(draft.content, PARAMETER, Buffer.from(header).toString('base64')), record }
}

export function checkHeader(
  group: ConversationId,
  message: { bytes: Uint8Array; content: Content; senderInstallation: InstallationId; epoch: bigint },
): HeaderVerdict {
  const { bytes, content, senderInstallation: author } = message
  const value = content.parameters.get(PARAMETER)
  if (value === undefined) return { kind: 'absent' }
  const header = decode(HeaderSchema, Buffer.from(value, 'base64'))
  if (header && header.version > VERSION) return { kind: 'unknown-version' }
  if (header?.version !== VERSION || header.salt.length !== SALT_BYTES) return { kind: 'bad' }

  // The header comes last, so that the signature covers every byte before it.
  const suffix = withParameter(NO_BYTES, PARAMETER, value)
  const end = bytes.length - suffix.length
  if (!sameBytes(bytes.subarray(end), suffix) || header.epoch > countable(message.epoch)) return { kind: 'bad' }

  const parents: Link[] = header.parents.map(fromWireLink)
  const body = { contentType: content.type, bodyDigest: digest(header.salt, bytes.subarray(0, end)) }
  const record = checkRecord(group, { ...header, author, parents, ...body }, header.signature)
  return record ? { kind: 'signed', record } : { kind: 'bad' }
}

/** Once content and salt are erased, the digest does not give away a text that could be guessed. */
function saltOf({ installation, idempotencyKey, content }: Draft): Uint8Array {
  const subject = lengthPrefixed(utf8('reeve integrity salt'), utf8(idempotencyKey), content)
  return hmac(installation.hmacRoot, subject).subarray(0, SALT_BYTES)
}

function digest(salt: Uint8Array, body: Uint8Array): Uint8Array {
  return sha256(concat(salt, body))
}
