import { useMutation } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { Button } from '../../ui/button.tsx'
import { Input } from '../../ui/controls.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Field } from '../../ui/field.tsx'
import { AuthForm } from './auth-form.tsx'
import { passSecondStep, signOut } from './auth-requests.ts'

/** `onward` answers with the page to go to. */
export function SecondStep({ onward }: { onward: () => Promise<string> }): ReactNode {
  const leave = useMutation({ mutationFn: signOut, onSuccess: () => location.reload() })
  return (
    <div className="grid grid-cols-1 gap-2">
      <AuthForm submitLabel="Continue" send={(field) => passSecondStep(field('code')).then(onward)}>
        <Field label="Code" hint="From your authenticator app, or one of your backup codes.">
          <Input name="code" autoComplete="one-time-code" spellCheck={false} className="font-mono" required autoFocus />
        </Field>
      </AuthForm>
      <Button variant="ghost" onClick={() => leave.mutate()}>
        Start again
      </Button>
      <ErrorNotice error={leave.error} />
    </div>
  )
}
