import { useMutation } from '@tanstack/react-query'
import type { ReactNode, SubmitEvent } from 'react'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'

interface AuthFormProps {
  submitLabel: string
  /** Signs the operator in, and answers with the page to go to, unless another step comes first. */
  send: (field: (name: string) => string) => Promise<string | undefined>
  children: ReactNode
}

export function AuthForm({ submitLabel, send, children }: AuthFormProps): ReactNode {
  const request = useMutation({
    mutationFn: (form: FormData) => send((name) => String(form.get(name))),
    onSuccess: (destination) => destination && location.replace(destination),
  })
  const busy = request.isPending || request.isSuccess

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault()
    if (!busy) request.mutate(new FormData(event.currentTarget))
  }

  return (
    <form onSubmit={submit} className="space-y-4">
      {children}
      <ErrorNotice error={request.error} />
      <Button type="submit" variant="primary" busy={busy} className="w-full">
        {submitLabel}
      </Button>
    </form>
  )
}
