import type { MessageInitShape } from '@bufbuild/protobuf'
import { concat, fromHex, toHex, utf8 } from '../bytes.ts'
import { type LinkSchema, RecordSchema, type Record as WireRecord } from '../gen/integrity_pb.ts'
import { type ConversationId, type InstallationId, installationIdOf } from '../ids.ts'
import { sha256, sign, verify } from '../mls/primitives.ts'
import { uint32 } from '../mls/wire.ts'
import { decode, encode } from '../protobuf.ts'
import { areCounts, areHashes, INTEGRITY_LIMITS, VERSION } from './limits.ts'

/** An installation counts its messages in a group from 1, and begins again each time it joins. */
export interface Place {
  author: InstallationId
  period: number
  seq: number
}

export interface Link extends Place {
  epoch: number
  hash: string
}

/** What is left of a signed message without its content. Anyone can check it. */
export interface SignedRecord extends Link {
  parents: Link[]
  bodyDigest: string
  signature: Uint8Array
  bytes: Uint8Array
}

export interface RecordFields extends Omit<Link, 'hash'> {
  parents: Link[]
  contentType: string
  bodyDigest: Uint8Array
}

const DOMAIN = utf8('reeve integrity record 1')
const LONGEST_TYPE = 200

export function chainOf({ author, period }: Omit<Place, 'seq'>): string {
  return `${author}/${period}`
}

export function placeOf(place: Place): string {
  return `${chainOf(place)}/${place.seq}`
}

export function signRecord(group: ConversationId, fields: RecordFields, signingKey: Uint8Array): SignedRecord {
  return assemble(group, fields, (hash) => sign(signingKey, concat(DOMAIN, hash)))
}

/** Undefined unless the record is well formed and its author signed it for this group. */
export function checkRecord(
  group: ConversationId,
  fields: RecordFields,
  signature: Uint8Array,
): SignedRecord | undefined {
  if (!isWellFormed(fields)) return undefined
  const record = assemble(group, fields, () => signature)
  return verify(fromHex(fields.author), concat(DOMAIN, fromHex(record.hash)), signature) ? record : undefined
}

export function openRecord(group: ConversationId, bytes: Uint8Array): SignedRecord | undefined {
  const wire = decode(RecordSchema, bytes)
  return wire?.version === VERSION ? checkRecord(group, fieldsOf(wire), wire.signature) : undefined
}

/** For a record that was checked before it was stored. */
export function storedRecord(group: ConversationId, bytes: Uint8Array): SignedRecord {
  const wire = decode(RecordSchema, bytes)
  if (!wire) throw new Error('A stored integrity record is damaged.')
  return assemble(group, fieldsOf(wire), () => wire.signature)
}

export function toWireLink({ author, period, seq, epoch, hash }: Link): MessageInitShape<typeof LinkSchema> {
  return { author: fromHex(author), period, seq, epoch, hash: fromHex(hash) }
}

export function fromWireLink({ author, period, seq, epoch, hash }: WireRecord['parents'][number]): Link {
  return { author: installationIdOf(author), period, seq, epoch, hash: toHex(hash) }
}

export function lengthPrefixed(...pieces: Uint8Array[]): Uint8Array {
  return concat(...pieces.flatMap((piece) => [uint32(piece.length), piece]))
}

function fieldsOf(wire: WireRecord): RecordFields {
  return { ...wire, author: installationIdOf(wire.author), parents: wire.parents.map(fromWireLink) }
}

function assemble(
  group: ConversationId,
  fields: RecordFields,
  signatureOf: (hash: Uint8Array) => Uint8Array,
): SignedRecord {
  const { author, period, seq, epoch, parents, contentType, bodyDigest } = fields
  const named = (link: Omit<Link, 'hash'>): Uint8Array =>
    concat(fromHex(link.author), uint32(link.period), uint32(link.seq), uint32(link.epoch))
  const cited = concat(...parents.flatMap((parent) => [named(parent), fromHex(parent.hash)]))
  const hash = sha256(lengthPrefixed(DOMAIN, fromHex(group), named(fields), cited, utf8(contentType), bodyDigest))
  const signature = signatureOf(hash)
  const bytes = encode(RecordSchema, {
    ...{ version: VERSION, period, seq, epoch, contentType, bodyDigest, signature },
    author: fromHex(author),
    parents: parents.map(toWireLink),
  })
  return { author, period, seq, epoch, parents, signature, bytes, hash: toHex(hash), bodyDigest: toHex(bodyDigest) }
}

function isWellFormed(fields: RecordFields): boolean {
  const { parents, seq, contentType, bodyDigest } = fields
  const isSound = (link: Omit<Link, 'hash'>): boolean =>
    areHashes(fromHex(link.author)) && areCounts(link.seq, link.epoch) && link.seq > 0 && link.period <= link.epoch
  const [first] = parents
  return (
    parents.length <= INTEGRITY_LIMITS.parents &&
    contentType.length <= LONGEST_TYPE &&
    areHashes(bodyDigest, ...parents.map(({ hash }) => fromHex(hash))) &&
    [fields, ...parents].every(isSound) &&
    new Set(parents.map(({ hash }) => hash)).size === parents.length &&
    // Without this link, an author could skip numbers at will.
    (seq === 1 || (first !== undefined && placeOf(first) === placeOf({ ...fields, seq: seq - 1 })))
  )
}
