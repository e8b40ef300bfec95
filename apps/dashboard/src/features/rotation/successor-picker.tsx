import { type ReactNode, useState } from 'react'
import { Input, Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { findIdentity, type Identity } from '../people/identity.ts'
import { describeMalformed, isMemberRef } from '../people/member-refs.ts'
import { Name } from '../people/person.tsx'

const OUTSIDER = 'outsider'

export function problemWithSuccessor(ref: string, leaver: Identity | undefined): string | undefined {
  if (ref === '') return undefined
  if (!isMemberRef(ref)) return describeMalformed(ref)
  return leaver && findIdentity([leaver], ref) ? 'They are the one who steps down. Choose someone else.' : undefined
}

interface SuccessorPickerProps {
  candidates: readonly (Identity & { note: string })[]
  leaver: Identity | undefined
  value: string
  onChange: (ref: string) => void
}

export function SuccessorPicker({ candidates, leaver, value, onChange }: SuccessorPickerProps): ReactNode {
  const [typing, setTyping] = useState(value !== '' && !candidates.some(({ inboxId }) => inboxId === value))
  const problem = problemWithSuccessor(value, leaver)

  function pick(choice: string): void {
    setTyping(choice === OUTSIDER)
    onChange(choice === OUTSIDER ? '' : choice)
  }

  return (
    <>
      <Field label="Who takes over?" problem={typing ? undefined : problem}>
        <Select value={typing ? OUTSIDER : value} onChange={(event) => pick(event.target.value)}>
          <option value="" disabled>
            Choose…
          </option>
          <option value={OUTSIDER}>Someone by address or inbox id…</option>
          {candidates.map((person) => (
            <option key={person.inboxId} value={person.inboxId} disabled={person.inboxId === leaver?.inboxId}>
              <Name id={person.inboxId} /> · {person.note}
            </option>
          ))}
        </Select>
      </Field>
      {typing && (
        <Field
          label="Their address or inbox id"
          hint="Where they are not a member, they are added first."
          problem={problem}
        >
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
