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
}

export function encodeParcel({ chatId, tips, updates, isAnswer }: Parcel): Uint8Array {
  return encode(ParcelSchema, {
    format: ROSTER_FORMAT,
    chatId: fromHex(chatId),
    tips: tips.map(positionMessage),
    updates: updates.map(({ bytes, signature }) => ({ update: bytes, signature })),
    isAnswer,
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
  }
}
