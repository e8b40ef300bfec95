import type { ReactNode } from 'react'
import { Textarea } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Field } from '../../ui/field.tsx'
import { parseMemberRefs } from './member-refs.ts'

export function MemberRefsField(props: { label: string; value: string; onChange: (text: string) => void }): ReactNode {
  const { refs, problem } = parseMemberRefs(props.value)
  return (
    <Field
      label={props.label}
      hint="Wallet addresses or inbox ids, one on each line."
      problem={problem}
      corner={refs.length > 0 && count(refs.length, 'person', 'people')}
    >
      <Textarea
        placeholder="0x…"
        spellCheck={false}
        autoCapitalize="none"
        className="field-sizing-content max-h-48 min-h-18 font-mono sm:text-[11px]/5"
        value={props.value}
        onChange={(event) => props.onChange(event.target.value)}
      />
    </Field>
  )
}
