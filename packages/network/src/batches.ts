import { CLIENT_LIMITS } from './limits.ts'
import { NetworkError } from './network-error.ts'

// Well under the request limit, so that a full batch also fits the deadline on a slow line.
const BATCH_BYTES = 4 * 1024 * 1024
// More than the tags, lengths and keys around one item.
const FRAMING_BYTES = 256

/** Splits items into requests, in order. An item that no request could hold is refused before any is sent. */
export function batches<T>(items: Iterable<T>, maxCount: number, bytesOf: (item: T) => number = () => 0): T[][] {
  const all: T[][] = []
  let room = 0
  for (const item of items) {
    const bytes = bytesOf(item) + FRAMING_BYTES
    if (bytes > CLIENT_LIMITS.requestBytes) {
      const limit = CLIENT_LIMITS.requestBytes / 2 ** 20
      throw new NetworkError(`${bytesOf(item)} bytes do not fit XMTP's limit of ${limit} MiB.`, { passing: false })
    }
    const last = all.at(-1)
    if (last && last.length < maxCount && bytes <= room) {
      last.push(item)
      room -= bytes
    } else {
      all.push([item])
      room = BATCH_BYTES - bytes
    }
  }
  return all
}

const CALLS_AT_ONCE = 5

/** For requests whose order does not matter. */
export async function sendSideBySide<T>(requests: T[], send: (request: T) => Promise<unknown>): Promise<void> {
  for (let start = 0; start < requests.length; start += CALLS_AT_ONCE) {
    await Promise.all(requests.slice(start, start + CALLS_AT_ONCE).map(send))
  }
}
