import { type ConversationId, fromHex, type InstallationId, toHex } from '@reeve/engine'
import type { Caller } from './caller.ts'
import type { Services } from './connection.ts'
import { type Cursor, cursorAt, isAfter, sequenceOf } from './cursor.ts'
import type { Hint } from './network.ts'

// Connect holds on to every message of a stream until the stream ends, so a busy one is ended now and then.
const MAX_STREAM_BYTES = 32 * 1024 * 1024
const BYTES_PER_ENTRY = 1024

interface Arrival {
  id: bigint
  topic: Uint8Array
  data: Uint8Array
}

export function watchMessages(
  caller: Caller,
  after: ReadonlyMap<ConversationId, Cursor>,
  signal: AbortSignal,
): AsyncIterable<Hint<ConversationId>> {
  return watch(caller, after, signal, async function* ({ mls }, signal) {
    for await (const { v1 } of mls.subscribeGroupMessages(subscription(after), { signal })) {
      if (v1) yield { ...v1, topic: v1.groupId }
    }
  })
}

export function watchWelcomes(
  caller: Caller,
  after: ReadonlyMap<InstallationId, Cursor>,
  signal: AbortSignal,
): AsyncIterable<Hint<InstallationId>> {
  return watch(caller, after, signal, async function* ({ mls }, signal) {
    for await (const { kind } of mls.subscribeWelcomeMessages(subscription(after), { signal })) {
      if (kind.case) yield { ...kind.value, topic: kind.value.installationKey }
    }
  })
}

function subscription(after: ReadonlyMap<string, Cursor>) {
  return { filters: [...after].map(([id, cursor]) => ({ topic: fromHex(id), after: sequenceOf(cursor) })) }
}

async function* watch<Id extends string>(
  caller: Caller,
  after: ReadonlyMap<Id, Cursor>,
  until: AbortSignal,
  open: (services: Services, signal: AbortSignal) => AsyncIterable<Arrival>,
): AsyncGenerator<Hint<Id>> {
  const seen = new Map(after)
  let bytes = 0
  // The node refuses a subscription to nothing.
  for await (const arrival of caller.stream(after.size > 0 ? open : silence, until)) {
    const id = toHex(arrival.topic) as Id
    const cursor = cursorAt(arrival.id)
    const last = seen.get(id)
    if (last !== undefined && isAfter(cursor, last)) {
      seen.set(id, cursor)
      yield { id, cursor }
    }
    bytes += arrival.data.length + BYTES_PER_ENTRY
    if (bytes > MAX_STREAM_BYTES) return
  }
}

function silence(_: Services, signal: AbortSignal): AsyncIterable<never> {
  const next = () => new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)))
  return { [Symbol.asyncIterator]: () => ({ next }) }
}
