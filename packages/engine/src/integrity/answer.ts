import { fromHex, toHex } from '../bytes.ts'
import { AnswerSchema } from '../gen/integrity_pb.ts'
import { asConversationId, type ConversationId } from '../ids.ts'
import { decode, encode } from '../protobuf.ts'
import { areHashes, areSequences, INTEGRITY_LIMITS, VERSION } from './limits.ts'

const REASONS = ['not-held', 'before-join', 'deleted', 'expired'] as const

export type LackReason = (typeof REASONS)[number]

/** A message as the network carried it, or its record with the reason why there is no more. */
export interface Forward {
  ciphertext?: Uint8Array | undefined
  sequence: bigint
  sentAtMs: number
  record?: Uint8Array | undefined
  reason?: LackReason | undefined
}

export interface RepairAnswer {
  group: ConversationId
  /** Oldest first. */
  forwards: Forward[]
  /** What was asked for by hash, and of which nothing at all is forwarded. */
  lacks: { hash: string; reason: LackReason }[]
  more: boolean
  retryAfterSeconds: number
}

/** More than what protobuf puts around a batch, and around each of its entries. */
const BATCH_FRAME_BYTES = 1024
const ENTRY_FRAME_BYTES = 48

/** In batches. The last says whether there is more, which the asker believes only of a batch that brings something. */
export function encodeAnswer({ group, forwards, lacks, ...end }: RepairAnswer): Uint8Array[] {
  const batches: Forward[][] = [[]]
  let bytes = 0
  const hasRoom = (size: number): boolean =>
    bytes === 0 || bytes + size <= INTEGRITY_LIMITS.batchBytes - BATCH_FRAME_BYTES
  for (const forward of forwards) {
    const size = (forward.ciphertext?.length ?? 0) + (forward.record?.length ?? 0) + ENTRY_FRAME_BYTES
    if (!hasRoom(size)) {
      batches.push([])
      bytes = 0
    }
    bytes += size
    batches.at(-1)?.push(forward)
  }
  const lacksGoAlone = lacks.length > 0 && !hasRoom(lacks.length * (32 + ENTRY_FRAME_BYTES))
  if (lacksGoAlone) batches.splice(-1, 0, [])

  const last = batches.length - 1
  const lacking = { lacks: lacks.map(({ hash, reason }) => ({ hash: fromHex(hash), reason })) }
  return batches.map((batch, at) =>
    encode(AnswerSchema, {
      version: VERSION,
      groupId: fromHex(group),
      forwards: batch.map((forward) => ({ ...forward, sentAtMs: BigInt(forward.sentAtMs) })),
      ...(at === (lacksGoAlone ? last - 1 : last) && lacking),
      ...(at === last && end),
    }),
  )
}

/** It checks only the form. Nothing in an answer counts until it has been decrypted or its signature checked. */
export function decodeAnswer(bytes: Uint8Array): RepairAnswer | undefined {
  const answer = decode(AnswerSchema, bytes)
  if (answer?.version !== VERSION) return undefined
  const { groupId, forwards, lacks, more, retryAfterSeconds } = answer
  if (Math.max(forwards.length, lacks.length) > INTEGRITY_LIMITS.messagesPerRequest) return undefined
  if (!areSequences(...forwards.map(({ sequence }) => sequence)) || !areHashes(...lacks.map(({ hash }) => hash)))
    return undefined

  const known = (reason: string): LackReason | undefined => REASONS.find((each) => each === reason)
  const present = (field: Uint8Array): Uint8Array | undefined => (field.length > 0 ? field : undefined)
  return {
    ...{ more, retryAfterSeconds },
    group: asConversationId(toHex(groupId)),
    forwards: forwards.map(({ ciphertext, sequence, sentAtMs, record, reason }) => ({
      ciphertext: present(ciphertext),
      sequence,
      sentAtMs: Number(sentAtMs),
      record: present(record),
      reason: known(reason),
    })),
    lacks: lacks.flatMap(({ hash, reason: given }) => {
      const reason = known(given)
      return reason ? [{ hash: toHex(hash), reason }] : []
    }),
  }
}
