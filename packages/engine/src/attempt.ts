/** Runs a parser or verifier that throws on bad bytes. Never wrap a lookup in it: its faults must propagate. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}
