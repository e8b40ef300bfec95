import type { ReactNode } from 'react'
import { Input, Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { problemWithStart, type StartTime, tomorrowMorning } from './start-time.ts'

interface StartFieldProps {
  value: StartTime
  onChange: (start: StartTime) => void
  autoFocus?: boolean
}

export function StartField({ value, onChange, autoFocus }: StartFieldProps): ReactNode {
  return (
    <div className="grid gap-4 sm:auto-cols-fr sm:grid-flow-col">
      <Field label="When?">
        <Select
          autoFocus={autoFocus}
          value={value === null ? 'now' : 'later'}
          onChange={(event) => onChange(event.target.value === 'now' ? null : tomorrowMorning())}
        >
          <option value="now">Now</option>
          <option value="later">At a set time…</option>
        </Select>
      </Field>
      {value !== null && (
        <Field label="Start time" corner="Your local time" problem={problemWithStart(value)}>
          <Input type="datetime-local" value={value} onChange={(event) => onChange(event.target.value)} />
        </Field>
      )}
    </div>
  )
}
