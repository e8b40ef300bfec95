import type { ReactElement, ReactNode } from 'react'
import { count } from '../../ui/count.ts'
import { Field } from '../../ui/field.tsx'

// XMTP counts UTF-8 bytes, not characters.
const MAX_BYTES = { Name: 100, Description: 1000, 'Picture URL': 2048, 'App data': 8192, 'Custom field': 8192 }
type Limited = keyof typeof MAX_BYTES

function bytesOf(text: string): number {
  return new TextEncoder().encode(text).length
}

export function fits(field: Limited, text: string): boolean {
  return bytesOf(text) <= MAX_BYTES[field]
}

type LimitedFieldProps = { value: string; hint?: string; children: ReactElement } & (
  | { label: Limited }
  | { label: string; limit: Limited }
)

export function LimitedField(props: LimitedFieldProps): ReactNode {
  const [used, limit] = [bytesOf(props.value), MAX_BYTES['limit' in props ? props.limit : props.label]]
  const problem = `${count(used - limit, 'byte')} too long. Emoji and many letters take two to four bytes each.`
  return (
    <Field
      label={props.label}
      hint={props.hint}
      corner={`${used} / ${limit} bytes`}
      problem={used > limit ? problem : undefined}
    >
      {props.children}
    </Field>
  )
}
