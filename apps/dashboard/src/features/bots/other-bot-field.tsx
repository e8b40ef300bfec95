import type { ReactNode } from 'react'
import type { BotFragment } from '../../gen/graphql.ts'
import { Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { useBots } from './use-bots.ts'

interface OtherBotFieldProps {
  label: string
  /** What the empty choice is called. */
  none: string
  besides: BotFragment
  value: string
  onChange: (botId: string) => void
}

export function OtherBotField({ label, none, besides, value, onChange }: OtherBotFieldProps): ReactNode {
  const others = (useBots().data ?? []).filter(({ id, registered }) => registered && id !== besides.id)
  return (
    <Field label={label} hint={others.length === 0 ? 'This community has no other bot. Create one first.' : undefined}>
      <Select value={value} onChange={(event) => onChange(event.target.value)}>
        <option value="">{none}</option>
        {others.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  )
}
