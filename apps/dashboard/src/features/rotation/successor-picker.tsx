import { type ReactNode, useState } from 'react'
import type { MemberFragment } from '../../gen/graphql.ts'
import { Input, Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { ROLES } from '../members/roles.ts'
import { findIdentity, nameOf } from '../people/directory.ts'
import { describeMalformed, isMemberRef } from '../people/member-refs.ts'

const OUTSIDER = 'outsider'

export function problemWithSuccessor(ref: string, leaver: MemberFragment | undefined): string | undefined {
  if (ref === '') return undefined
  if (!isMemberRef(ref)) return describeMalformed(ref)
  return leaver && findIdentity([leaver], ref) ? 'They are the one who steps down. Choose someone else.' : undefined
}

interface SuccessorPickerProps {
  members: readonly MemberFragment[]
  leaver: MemberFragment | undefined
  value: string
  onChange: (ref: string) => void
}

export function SuccessorPicker({ members, leaver, value, onChange }: SuccessorPickerProps): ReactNode {
  const [typing, setTyping] = useState(value !== '' && !members.some(({ inboxId }) => inboxId === value))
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
          {members.map((member) => (
            <option key={member.inboxId} value={member.inboxId} disabled={member === leaver}>
              {nameOf(member)} · {ROLES[member.role].title}
            </option>
          ))}
        </Select>
      </Field>
      {typing && (
        <Field
          label="Their address or inbox id"
          hint="If they are not in the group, they are added first."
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
