import type { ReactNode } from 'react'
import { Input } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'

export function NewAccountFields(): ReactNode {
  return (
    <>
      <Field label="Your name">
        <Input name="name" autoComplete="name" required autoFocus />
      </Field>
      <Field label="Email">
        <Input name="email" type="email" autoComplete="username" required />
      </Field>
      <Field label="Password" hint="At least 12 characters.">
        <Input name="password" type="password" autoComplete="new-password" minLength={12} maxLength={128} required />
      </Field>
    </>
  )
}

export function SignInFields(): ReactNode {
  return (
    <>
      <Field label="Email">
        <Input name="email" type="email" autoComplete="username" required autoFocus />
      </Field>
      <Field label="Password">
        <Input name="password" type="password" autoComplete="current-password" required />
      </Field>
    </>
  )
}
