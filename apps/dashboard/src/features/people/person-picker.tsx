import { type ReactNode, useState } from 'react'
import { Input, Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'

const OUTSIDER = 'outsider'

interface PersonPickerProps {
  label: string
  hint?: string
  /** Below the field in which an outsider is typed. */
  outsiderHint?: string
  problem: string | undefined
  /** The value that it opens with is not among the options. */
  startsTyped?: boolean
  value: string
  onChange: (ref: string) => void
  /** Options, whose values are inbox ids. */
  children: ReactNode
}

/** One of those on offer, or anyone else by address or inbox id. */
export function PersonPicker(props: PersonPickerProps): ReactNode {
  const { label, hint, outsiderHint, problem, startsTyped = false, value, onChange, children } = props
  const [typing, setTyping] = useState(startsTyped)

  function pick(choice: string): void {
    setTyping(choice === OUTSIDER)
    onChange(choice === OUTSIDER ? '' : choice)
  }

  return (
    <>
      <Field label={label} hint={hint} problem={typing ? undefined : problem}>
        <Select value={typing ? OUTSIDER : value} onChange={(event) => pick(event.target.value)}>
          <option value="" disabled>
            Choose…
          </option>
          <option value={OUTSIDER}>Someone by address or inbox id…</option>
          {children}
        </Select>
      </Field>
      {typing && (
        <Field label="Their address or inbox id" hint={outsiderHint} problem={problem}>
          <Input
            placeholder="0x…"
            spellCheck={false}
            className="font-mono"
            value={value}
            onChange={(event) => onChange(event.target.value.trim())}
          />
        </Field>
      )}
    </>
  )
}
