import { derive, deriveAeadKey } from './kdf.ts'
import type { AeadKey } from './primitives.ts'
import { uint32 } from './wire.ts'

// OpenMLS's defaults, so that the bot reads a late or early message exactly when real clients do.
const MAX_GENERATIONS_BEHIND = 5
export const MAX_GENERATIONS_AHEAD = 1000
/** For each sender and epoch, so that a withheld message can still be read when a witness forwards it. */
const MAX_UNUSED_KEYS = 1000

/** How far back a key may be taken. */
export type Reach = 'as-clients' | 'all-kept'

/** One sender's chain of message keys (RFC 9420 §9.1). */
export interface Ratchet {
  /** The next generation, which `secret` belongs to. */
  generation: number
  secret: Uint8Array
  /** Keys of the latest generations that were passed over, for messages that arrive out of order. */
  unused: readonly (AeadKey & { generation: number })[]
}

export function startRatchet(secret: Uint8Array): Ratchet {
  return { generation: 0, secret, unused: [] }
}

/** A generation's key, and the ratchet without it. Undefined if it is used up or out of reach. */
export function takeKey(
  ratchet: Ratchet,
  generation: number,
  reach: Reach = 'as-clients',
): { key: AeadKey; ratchet: Ratchet } | undefined {
  if (generation < ratchet.generation) {
    if (reach === 'as-clients' && generation < ratchet.generation - MAX_GENERATIONS_BEHIND) return undefined
    const key = ratchet.unused.find((kept) => kept.generation === generation)
    return key && { key, ratchet: { ...ratchet, unused: ratchet.unused.filter((kept) => kept !== key) } }
  }
  if (generation > ratchet.generation + MAX_GENERATIONS_AHEAD) return undefined

  const unused = [...ratchet.unused]
  let { secret } = ratchet
  for (let passed = ratchet.generation; passed < generation; passed++) {
    unused.push({ generation: passed, ...deriveAeadKey(secret, uint32(passed)) })
    secret = derive(secret, 'secret', uint32(passed))
  }
  return {
    key: deriveAeadKey(secret, uint32(generation)),
    ratchet: {
      generation: generation + 1,
      secret: derive(secret, 'secret', uint32(generation)),
      unused: unused.slice(-MAX_UNUSED_KEYS),
    },
  }
}
