import type { ComponentProps, ReactNode } from 'react'
import { Select } from '../../ui/controls.tsx'
import { DAY, describeDuration, HOUR, MINUTE } from '../../ui/durations.ts'

const LENGTHS = [10 * MINUTE, HOUR, 6 * HOUR, DAY, 3 * DAY, 7 * DAY, 30 * DAY, 90 * DAY, 365 * DAY]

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
          {describeDuration(seconds)}
        </option>
      ))}
    </Select>
  )
}
