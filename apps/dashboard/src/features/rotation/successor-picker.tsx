import type { ReactNode } from 'react'
import { findIdentity, type Identity } from '../people/identity.ts'
import { problemWithMemberRef } from '../people/member-refs.ts'
import { Name } from '../people/person.tsx'
import { PersonPicker } from '../people/person-picker.tsx'

export function problemWithSuccessor(ref: string, leaver: Identity | undefined): string | undefined {
  if (leaver && findIdentity([leaver], ref)) return 'They are the one who steps down. Choose someone else.'
  return problemWithMemberRef(ref)
}

interface SuccessorPickerProps {
  candidates: readonly (Identity & { note: string })[]
  leaver: Identity | undefined
  value: string
  onChange: (ref: string) => void
}

export function SuccessorPicker({ candidates, leaver, value, onChange }: SuccessorPickerProps): ReactNode {
  return (
    <PersonPicker
      label="Who takes over?"
      outsiderHint="Where they are not a member, they are added first."
      problem={problemWithSuccessor(value, leaver)}
      startsTyped={value !== '' && !candidates.some(({ inboxId }) => inboxId === value)}
      value={value}
      onChange={onChange}
    >
      {candidates.map((person) => (
        <option key={person.inboxId} value={person.inboxId} disabled={person.inboxId === leaver?.inboxId}>
          <Name id={person.inboxId} /> · {person.note}
        </option>
      ))}
    </PersonPicker>
  )
}
