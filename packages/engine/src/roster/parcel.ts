import { fromHex, toHex } from '../bytes.ts'
import { ParcelSchema } from '../gen/roster_pb.ts'
import { isInboxId } from '../ids.ts'
import { decode, encode } from '../protobuf.ts'
import { ROSTER_FORMAT, ROSTER_LIMITS } from './limits.ts'
import { type Position, positionMessage, readPosition, type SignedBytes } from './update.ts'

/** What one peer tells another. Its tips acknowledge all that it holds, so any parcel makes up for lost ones. */
export interface Parcel {
  chatId: string
  tips: readonly Position[]
  updates: readonly SignedBytes[]
  /** An answer that holds no updates is never answered. */
  isAnswer: boolean
  /** From a peer that began at a snapshot: the parents that its waiting updates lack. */
  awaited?: readonly string[] | undefined
  /** From the same: where its history breaks off. */
  gaps?: readonly string[] | undefined
}

const BYTES_AROUND_AN_UPDATE = 80

export function sizeInParcel({ bytes }: Pick<SignedBytes, 'bytes'>): number {
  return bytes.length + BYTES_AROUND_AN_UPDATE
}

export function encodeParcel({ chatId, tips, updates, isAnswer, awaited = [], gaps = [] }: Parcel): Uint8Array {
  return encode(ParcelSchema, {
    format: ROSTER_FORMAT,
    chatId: fromHex(chatId),
    tips: tips.map(positionMessage),
    updates: updates.map(({ bytes, signature }) => ({ update: bytes, signature })),
    isAnswer,
    awaited: awaited.slice(0, ROSTER_LIMITS.parents).map(fromHex),
    gaps: gaps.slice(0, ROSTER_LIMITS.parents).map(fromHex),
  })
}

export function decodeParcel(bytes: Uint8Array): Parcel | undefined {
  const message = bytes.length <= ROSTER_LIMITS.parcelBytes ? decode(ParcelSchema, bytes) : undefined
  if (message?.format !== ROSTER_FORMAT || message.chatId.length !== 32) return undefined
  const tips = message.tips.map(readPosition)
  if (message.updates.length > ROSTER_LIMITS.updatesPerParcel) return undefined
  if (!tips.every(({ author, id }) => isInboxId(author) && id.length === 64)) return undefined
  return {
    chatId: toHex(message.chatId),
    tips,
    updates: message.updates.map(({ update, signature }) => ({ bytes: update, signature })),
    isAnswer: message.isAnswer,
    awaited: readIds(message.awaited),
    gaps: readIds(message.gaps),
  }
}

function readIds(ids: Uint8Array[]): string[] {
  return ids.slice(0, ROSTER_LIMITS.parents).flatMap((id) => (id.length === 32 ? toHex(id) : []))
}
