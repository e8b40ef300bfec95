import { derive, deriveAeadKey } from './kdf.ts'
import type { AeadKey } from './primitives.ts'
import { uint32 } from './wire.ts'

// OpenMLS's defaults, so that the bot reads a late or early message exactly when real clients do.
const MAX_GENERATIONS_BEHIND = 5
const MAX_GENERATIONS_AHEAD = 1000

/** One sender's chain of message keys (RFC 9420 §9.1). */
export interface Ratchet {
  /** The next generation, which `secret` belongs to. */
  generation: number
  secret: Uint8Array
  /** Keys of recent generations that were passed over, for messages that arrive out of order. */
  unused: readonly (AeadKey & { generation: number })[]
}

export function startRatchet(secret: Uint8Array): Ratchet {
  return { generation: 0, secret, unused: [] }
}

/** A generation's key, and the ratchet without it. Undefined if it is used up or out of reach. */
export function takeKey(ratchet: Ratchet, generation: number): { key: AeadKey; ratchet: Ratchet } | undefined {
  if (generation < ratchet.generation) {
    const key = ratchet.unused.find((kept) => kept.generation === generation)
    return key && { key, ratchet: { ...ratchet, unused: ratchet.unused.filter((kept) => kept !== key) } }
  }
  if (generation > ratchet.generation + MAX_GENERATIONS_AHEAD) return undefined

  const oldestKept = generation + 1 - MAX_GENERATIONS_BEHIND
  const unused = ratchet.unused.filter((kept) => kept.generation >= oldestKept)
  let { secret } = ratchet
  for (let passed = ratchet.generation; passed < generation; passed++) {
    if (passed >= oldestKept) unused.push({ generation: passed, ...deriveAeadKey(secret, uint32(passed)) })
    secret = derive(secret, 'secret', uint32(passed))
  }
  return {
    key: deriveAeadKey(secret, uint32(generation)),
    ratchet: { generation: generation + 1, secret: derive(secret, 'secret', uint32(generation)), unused },
  }
}
