import type { Conversation } from '../conversation/conversation.ts'
import type { Keyring } from '../mls/epoch.ts'
import { encodeEpoch, encodeHead, encodeRatchet, encodeSecret } from '../mls/stored-epoch.ts'
import { encodePending } from './stored-pending.ts'

interface PartChanges {
  put: Map<string, Uint8Array>
  remove: string[]
}

/**
 * What to write so that the parts of `before` become those of `after`; proto/stored.proto lists the parts. It compares
 * references, so it costs little, and yields little, when `after` was derived from that very `before`.
 */
export function changedParts(before: Conversation | undefined, after: Conversation): PartChanges {
  const changes: PartChanges = { put: new Map(), remove: [] }
  compare(changes, 'head', before?.mls.head, after.mls.head, encodeHead)
  compare(changes, 'pending', before?.mls.pending, after.mls.pending, encodePending)

  const [had, has] = [keyringsOf(before), keyringsOf(after)]
  for (const number of new Set([...had.keys(), ...has.keys()])) {
    const [was, is] = [had.get(number), has.get(number)]
    compare(changes, `e${number}`, was?.epoch, is?.epoch, encodeEpoch)
    compareAll(changes, `n${number}`, was?.secrets.nodes, is?.secrets.nodes, encodeSecret)
    compareAll(changes, `a${number}`, was?.secrets.application, is?.secrets.application, encodeRatchet)
    compareAll(changes, `h${number}`, was?.secrets.handshake, is?.secrets.handshake, encodeRatchet)
  }
  return changes
}

function keyringsOf(conversation: Conversation | undefined): Map<bigint, Keyring> {
  const keyrings = conversation ? [conversation.mls.current, ...conversation.mls.past] : []
  return new Map(keyrings.map((keyring) => [keyring.epoch.number, keyring]))
}

function compare<T>(
  changes: PartChanges,
  key: string,
  was: T | undefined,
  is: T | undefined,
  write: (value: T) => Uint8Array,
): void {
  if (was === is) return
  if (is === undefined) changes.remove.push(key)
  else changes.put.set(key, write(is))
}

function compareAll<T>(
  changes: PartChanges,
  prefix: string,
  was: readonly (T | undefined)[] | undefined,
  is: readonly (T | undefined)[] | undefined,
  write: (value: T) => Uint8Array,
): void {
  if (was === is) return
  for (let at = 0; at < Math.max(was?.length ?? 0, is?.length ?? 0); at++) {
    if (was?.[at] !== is?.[at]) compare(changes, `${prefix}.${at}`, was?.[at], is?.[at], write)
  }
}
