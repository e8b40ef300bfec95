import type { ReactNode } from 'react'
import type { MemberFragment } from '../../gen/graphql.ts'
import { useBots } from '../bots/use-bots.ts'
import { ROLES } from '../members/roles.ts'
import { findIdentity } from '../people/identity.ts'
import { problemWithMemberRef } from '../people/member-refs.ts'
import { Name } from '../people/person.tsx'
import { PersonPicker } from '../people/person-picker.tsx'

interface AppointeePickerProps {
  members: readonly MemberFragment[]
  value: string
  onChange: (ref: string) => void
}

export function AppointeePicker({ members, value, onChange }: AppointeePickerProps): ReactNode {
  const bots = (useBots().data ?? []).filter(({ inboxId }) => findIdentity(members, inboxId)?.role !== 'SUPER_ADMIN')
  const people = members.filter(({ bot, role, devices }) => !bot && role !== 'SUPER_ADMIN' && devices > 0)

  return (
    <PersonPicker
      label="Whom to appoint"
      hint="Anyone who is not in the group is added first."
      problem={problemWithMemberRef(value)}
      value={value}
      onChange={onChange}
    >
      {bots.length > 0 && (
        <optgroup label="Your other bots">
          {bots.map(({ inboxId, name }) => (
            <option key={inboxId} value={inboxId}>
              {name}
            </option>
          ))}
        </optgroup>
      )}
      {people.length > 0 && (
        <optgroup label="Members">
          {people.map((member) => (
            <option key={member.inboxId} value={member.inboxId}>
              <Name id={member.inboxId} /> · {ROLES[member.role].title}
            </option>
          ))}
        </optgroup>
      )}
    </PersonPicker>
  )
}
