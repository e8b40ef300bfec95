import { type ReactNode, useState } from 'react'
import type { MemberFragment } from '../../gen/graphql.ts'
import { Input, Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { useBots } from '../bots/use-bots.ts'
import { ROLES } from '../members/roles.ts'
import { findIdentity } from '../people/identity.ts'
import { describeMalformed, isMemberRef } from '../people/member-refs.ts'
import { Name } from '../people/person.tsx'

const OUTSIDER = 'outsider'

interface AppointeePickerProps {
  members: readonly MemberFragment[]
  value: string
  onChange: (ref: string) => void
}

export function AppointeePicker({ members, value, onChange }: AppointeePickerProps): ReactNode {
  const [typing, setTyping] = useState(false)
  const bots = (useBots().data ?? []).filter(({ inboxId }) => findIdentity(members, inboxId)?.role !== 'SUPER_ADMIN')
  const people = members.filter(({ bot, role, devices }) => !bot && role !== 'SUPER_ADMIN' && devices > 0)

  function pick(choice: string): void {
    setTyping(choice === OUTSIDER)
    onChange(choice === OUTSIDER ? '' : choice)
  }

  return (
    <>
      <Field label="Whom to appoint" hint="Anyone who is not in the group is added first.">
        <Select value={typing ? OUTSIDER : value} onChange={(event) => pick(event.target.value)}>
          <option value="" disabled>
            Choose…
          </option>
          <option value={OUTSIDER}>Someone by address or inbox id…</option>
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
        </Select>
      </Field>
      {typing && (
        <Field
          label="Their address or inbox id"
          problem={value === '' || isMemberRef(value) ? undefined : describeMalformed(value)}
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
