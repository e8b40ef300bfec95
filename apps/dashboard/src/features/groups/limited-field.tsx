import type { ReactElement, ReactNode } from 'react'
import { count } from '../../ui/count.ts'
import { Field } from '../../ui/field.tsx'

// XMTP counts UTF-8 bytes, not characters.
const MAX_BYTES = { Name: 100, Description: 1000 }
type Limited = keyof typeof MAX_BYTES

function bytesOf(text: string): number {
  return new TextEncoder().encode(text).length
}

export function fits(field: Limited, text: string): boolean {
  return bytesOf(text) <= MAX_BYTES[field]
}

export function LimitedField(props: { label: Limited; value: string; children: ReactElement }): ReactNode {
  const [used, limit] = [bytesOf(props.value), MAX_BYTES[props.label]]
  const problem = `${count(used - limit, 'byte')} too long. Emoji and many letters take two to four bytes each.`
  return (
    <Field label={props.label} corner={`${used} / ${limit} bytes`} problem={used > limit ? problem : undefined}>
      {props.children}
    </Field>
  )
}
