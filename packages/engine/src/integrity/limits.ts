export const VERSION = 1

const SECOND_MS = 1000
export const MINUTE_MS = 60 * SECOND_MS
export const HOUR_MS = 60 * MINUTE_MS

export const INTEGRITY_LIMITS = {
  parents: 16,
  /** A parent further than this beyond its author's highest number is no late delivery. */
  leap: 1000,
  /** For this long, what is missing counts as merely late. */
  lateMs: 30 * SECOND_MS,
  giveUpMs: 24 * HOUR_MS,
  sightingsPerDigest: 300,
  rangesPerRequest: 32,
  messagesPerRequest: 100,
  /** A larger message travels alone. */
  batchBytes: 16_384,
  forwardBytes: 512 * 1024,
  answerBytes: 2 * 1024 * 1024,
  requestsPerMinute: 6,
  messagesPerHour: 500,
  groupMessagesPerHour: 5000,
} as const

const LARGEST_COUNT = 2 ** 31 - 1

/** Headers count in 31 bits. Only a forged welcome leads to a later epoch, and all such epochs count as one. */
export function countable(epoch: bigint): number {
  return Math.min(Number(epoch), LARGEST_COUNT)
}

export function areCounts(...numbers: number[]): boolean {
  return numbers.every((number) => number <= LARGEST_COUNT)
}

export function areSequences(...numbers: bigint[]): boolean {
  return numbers.every((number) => number < 2n ** 63n)
}

export function areHashes(...hashes: Uint8Array[]): boolean {
  return hashes.every(({ length }) => length === 32)
}
