/** Mulberry32: whole numbers below a bound, the same on every run with one seed. */
export function seeded(seed: number): (bound: number) => number {
  let state = seed
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound
  }
}

/** A copy with one byte changed, or cut short. */
export function damage(bytes: Uint8Array, below: (bound: number) => number): Uint8Array {
  const at = below(bytes.length)
  return below(4) === 0 ? bytes.slice(0, at) : bytes.with(at, (bytes[at] ?? 0) ^ (1 + below(255)))
}
