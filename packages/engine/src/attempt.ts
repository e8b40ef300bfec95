/** Runs a parser or verifier that signals bad bytes by throwing. Never wrap a lookup in it: its faults must propagate. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}
