import type { ReactNode } from 'react'
import { Input } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'

interface ReasonFieldProps {
  value: string
  onChange: (reason: string) => void
  hint: string
}

export function ReasonField({ value, onChange, hint }: ReasonFieldProps): ReactNode {
  return (
    <Field label="Reason" hint={hint}>
      <Input maxLength={500} value={value} onChange={(event) => onChange(event.target.value)} />
    </Field>
  )
}
