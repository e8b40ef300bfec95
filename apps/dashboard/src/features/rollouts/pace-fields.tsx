import type { ComponentProps, ReactNode } from 'react'
import { Input, Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { type PaceForm, type Period, problemWithGroupCount, problemWithPeriod, UNIT_SECONDS } from './timeline.ts'

export function PaceFields({ value, onChange }: { value: PaceForm; onChange: (pace: PaceForm) => void }): ReactNode {
  const period = (key: 'grace' | 'gap' | 'finalGrace', label: string, hint?: string) => (
    <Field label={label} hint={hint} problem={problemWithPeriod(value[key])}>
      <PeriodInput label={label} period={value[key]} onPeriod={(next) => onChange({ ...value, [key]: next })} />
    </Field>
  )
  const groups = (key: 'canaries' | 'waveSize', label: string, hint?: string) => (
    <Field label={label} hint={hint} problem={problemWithGroupCount(value[key])}>
      <Input
        inputMode="numeric"
        value={value[key]}
        onChange={(event) => onChange({ ...value, [key]: event.target.value.trim() })}
      />
    </Field>
  )
  return (
    <div className="grid grid-cols-2 gap-4 *:last:col-span-2">
      {period('grace', 'Time to update', 'From the announcement to the first raise.')}
      {groups('canaries', 'Trial groups', 'The smallest groups go first.')}
      {groups('waveSize', 'Groups per wave')}
      {period('gap', 'Gap between waves')}
      {period('finalGrace', 'Time to catch up', 'From the last raise to the list of those who have not updated.')}
    </div>
  )
}

type PeriodInputProps = ComponentProps<'input'> & { label: string; period: Period; onPeriod: (period: Period) => void }

function PeriodInput({ label, period, onPeriod, ...input }: PeriodInputProps) {
  return (
    <div className="flex max-w-57 gap-1.5">
      <Input
        {...input}
        inputMode="numeric"
        className="w-13 shrink-0 sm:w-20"
        value={period.amount}
        onChange={(event) => onPeriod({ ...period, amount: event.target.value.trim() })}
      />
      <Select
        aria-label={`${label}: unit`}
        className="min-w-0 flex-1"
        value={period.unit}
        onChange={(event) => onPeriod({ ...period, unit: event.target.value as Period['unit'] })}
      >
        {Object.keys(UNIT_SECONDS).map((unit) => (
          <option key={unit} value={unit}>
            {period.amount === '1' ? unit : `${unit}s`}
          </option>
        ))}
      </Select>
    </div>
  )
}
