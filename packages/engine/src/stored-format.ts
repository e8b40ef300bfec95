export const STORED_FORMAT = 1

/** Stored bytes are our own, so one that cannot be read is a fault to stop at, not input to skip. */
export function requireFormat(stored: { format: number }, what: string): void {
  if (stored.format !== STORED_FORMAT) {
    throw new Error(`The stored ${what} has format ${stored.format}, and this Reeve reads format ${STORED_FORMAT}.`)
  }
}
