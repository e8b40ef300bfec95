import { DAY, describeDuration, HOUR, MINUTE } from '../../ui/durations.ts'

/** In seconds. Zero keeps messages for good. */
export const LIFETIMES = [0, 5 * MINUTE, HOUR, 8 * HOUR, DAY, 7 * DAY, 30 * DAY, 90 * DAY]

export function describeLifetime(seconds: number): string {
  return seconds === 0 ? 'Never' : `After ${describeDuration(seconds)}`
}
