import { type ReactNode, useId, useState } from 'react'
import { Input, Select } from '../../ui/controls.tsx'
import { DAY, HOUR, MINUTE } from '../../ui/durations.ts'

const UNITS = [
  ['seconds', 1],
  ['minutes', MINUTE],
  ['hours', HOUR],
  ['days', DAY],
] as const

interface DurationFieldProps {
  label: string
  seconds: number
  onChange: (seconds: number) => void
}

export function DurationField({ label, seconds, onChange }: DurationFieldProps): ReactNode {
  const id = useId()
  const [unit, setUnit] = useState<number>(() => UNITS.findLast(([, each]) => seconds % each === 0)?.[1] ?? 1)
  const [amount, setAmount] = useState(String(seconds / unit))

  function change(nextAmount: string, nextUnit: number): void {
    setAmount(nextAmount)
    setUnit(nextUnit)
    onChange(Math.round(Number(nextAmount) * nextUnit))
  }

  return (
    <div className="space-y-1.5">
      <label htmlFor={id} className="block font-medium">
        {label}
      </label>
      <div className="flex gap-2">
        <Input
          id={id}
          type="number"
          required
          min={1}
          max={(365 * DAY) / unit}
          className="w-24"
          value={amount}
          onChange={(event) => change(event.target.value, unit)}
        />
        <Select
          aria-label={`${label}: unit`}
          className="w-28"
          value={unit}
          onChange={(event) => change(amount, Number(event.target.value))}
        >
          {UNITS.map(([name, each]) => (
            <option key={name} value={each}>
              {name}
            </option>
          ))}
        </Select>
      </div>
    </div>
  )
}
