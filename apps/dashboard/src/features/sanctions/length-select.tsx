import type { ComponentProps, ReactNode } from 'react'
import { Select } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'

export const HOUR = 3600
export const DAY = 24 * HOUR

const LENGTHS = [600, HOUR, 6 * HOUR, DAY, 3 * DAY, 7 * DAY, 30 * DAY, 90 * DAY, 365 * DAY]
const UNITS = [
  ['day', DAY],
  ['hour', HOUR],
  ['minute', 60],
] as const

function describeLength(seconds: number): string {
  const [unit, size] = UNITS.find(([, size]) => seconds % size === 0) ?? ['second', 1]
  return count(seconds / size, unit)
}

/** For the API. No length means no end. */
export function endAfter(seconds: number | null): string | null {
  return seconds === null ? null : new Date(Date.now() + seconds * 1000).toISOString()
}

interface LengthSelectProps extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  value: number | null
  onChange: (seconds: number | null) => void
  /** Offers no length at all, under this name. */
  endless?: string | undefined
}

export function LengthSelect({ value, onChange, endless, ...props }: LengthSelectProps): ReactNode {
  // The API takes any length, and one that was set there must still show.
  const lengths = [...new Set([...LENGTHS, ...(value === null ? [] : [value])])].toSorted((a, b) => a - b)
  return (
    <Select value={value ?? ''} onChange={(event) => onChange(Number(event.target.value) || null)} {...props}>
      {endless && <option value="">{endless}</option>}
      {lengths.map((seconds) => (
        <option key={seconds} value={seconds}>
          {describeLength(seconds)}
        </option>
      ))}
    </Select>
  )
}
