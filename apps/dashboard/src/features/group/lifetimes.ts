import { count } from '../../ui/count.ts'

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400]
const UNITS = [
  ['day', DAY],
  ['hour', HOUR],
  ['minute', MINUTE],
] as const

/** In seconds. Zero keeps messages for good. */
export const LIFETIMES = [0, 5 * MINUTE, HOUR, 8 * HOUR, DAY, 7 * DAY, 30 * DAY, 90 * DAY]

export function describeLifetime(seconds: number): string {
  if (seconds === 0) return 'Never'
  const [unit, length] = UNITS.find(([, each]) => seconds % each === 0) ?? ['second', 1]
  return `After ${count(seconds / length, unit)}`
}
