import { fromHex, toHex } from '../bytes.ts'
import { RequestSchema } from '../gen/integrity_pb.ts'
import { asConversationId, type ConversationId, type InstallationId, installationIdOf } from '../ids.ts'
import { decode, encode } from '../protobuf.ts'
import { areCounts, areHashes, INTEGRITY_LIMITS, VERSION } from './limits.ts'

interface Range {
  author: InstallationId
  period: number
  from: number
  to: number
}

/** A signed message with the skipped ones before it, or else a ciphertext that a witness saw. */
export interface Wanted {
  hash: string
  range?: Range | undefined
}

export interface RepairRequest {
  group: ConversationId
  wanted: Wanted[]
}

/** As many from the start of the list as one request holds. */
export function fitRequest<Item extends Wanted>(wanted: readonly Item[]): Item[] {
  let ranges = 0
  return wanted
    .filter(({ range }) => !range || ++ranges <= INTEGRITY_LIMITS.rangesPerRequest)
    .slice(0, INTEGRITY_LIMITS.messagesPerRequest)
}

export function encodeRequest({ group, wanted }: RepairRequest): Uint8Array {
  return encode(RequestSchema, {
    version: VERSION,
    groupId: fromHex(group),
    wanted: wanted.map(({ hash, range }) => ({
      hash: fromHex(hash),
      range: range && { ...range, author: fromHex(range.author) },
    })),
  })
}

export function decodeRequest(bytes: Uint8Array): RepairRequest | undefined {
  const request = decode(RequestSchema, bytes)
  if (request?.version !== VERSION || request.wanted.length > INTEGRITY_LIMITS.messagesPerRequest) return undefined
  const isSound = request.wanted.every(
    ({ hash, range }) =>
      areHashes(hash) && (!range || (areHashes(range.author) && areCounts(range.period, range.from, range.to))),
  )
  const wanted = request.wanted.map(({ hash, range }) => ({
    hash: toHex(hash),
    range: range && { author: installationIdOf(range.author), period: range.period, from: range.from, to: range.to },
  }))
  if (!isSound || fitRequest(wanted).length < wanted.length) return undefined
  return { group: asConversationId(toHex(request.groupId)), wanted }
}
