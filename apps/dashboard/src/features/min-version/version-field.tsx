import type { ReactNode } from 'react'
import { Input } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import type { TypedVersion } from './use-typed-version.ts'

export const WHICH_VERSION = 'The version of the XMTP library inside members’ apps, not of the apps themselves.'

export function VersionField(props: { label: string; hint?: string; state: TypedVersion }): ReactNode {
  const { label, hint = WHICH_VERSION, state } = props
  return (
    <Field label={label} corner={state.limits} hint={hint} problem={state.problem}>
      <Input value={state.typed} onChange={(event) => state.type(event.target.value)} />
    </Field>
  )
}
