import { count } from './count.ts'

// In seconds, as the API takes them.
export const MINUTE = 60
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

const UNITS = [
  ['day', DAY],
  ['hour', HOUR],
  ['minute', MINUTE],
] as const

/** In the largest unit that divides it: "2 hours", but "90 minutes". */
export function describeDuration(seconds: number): string {
  const [unit, size] = UNITS.find(([, each]) => seconds % each === 0) ?? ['second', 1]
  return count(seconds / size, unit)
}

/** For the API. No length means no end. */
export function endAfter(seconds: number | null): string | null {
  return seconds === null ? null : new Date(Date.now() + seconds * 1000).toISOString()
}
