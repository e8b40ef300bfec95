class Violation extends Error {}

/** States a rule of MLS. `broken` says what is wrong otherwise, as a clause that can end a sentence. */
export function demand(condition: unknown, broken: string): asserts condition {
  if (!condition) throw new Violation(broken)
}

/**
 * Turns a broken rule into a value. ts-mls and libsodium also throw on bad input, so every error counts:
 * `work` must never call a lookup, whose faults have to propagate.
 */
export async function orViolation<T>(work: () => Promise<T>): Promise<T | { violation: string }> {
  try {
    return await work()
  } catch (error) {
    return { violation: error instanceof Violation ? error.message : 'it is malformed or cannot be decrypted' }
  }
}
