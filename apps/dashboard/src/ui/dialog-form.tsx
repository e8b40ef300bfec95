import type { ReactNode, SubmitEvent } from 'react'
import { Button } from './button.tsx'
import { CancelButton, DialogBody, DialogFooter } from './dialog.tsx'
import { ErrorNotice } from './error-notice.tsx'

export interface DialogFormProps {
  submitLabel: string
  danger?: boolean
  /** False while the form is incomplete. */
  ready?: boolean
  request: { isPending: boolean; error: Error | null }
  onSubmit: () => void
  /** Puts a way back in the place of Cancel. */
  onBack?: () => void
  children?: ReactNode
}

export function DialogForm(props: DialogFormProps): ReactNode {
  const { submitLabel, danger, ready = true, request, onSubmit, onBack, children } = props

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    if (ready && !request.isPending) onSubmit()
  }

  return (
    <form onSubmit={submit} className="flex min-h-0 flex-col">
      <DialogBody>{children}</DialogBody>
      {request.error && (
        <div className="px-5 pb-4">
          <ErrorNotice error={request.error} />
        </div>
      )}
      <DialogFooter>
        {onBack ? <Button onClick={onBack}>Back</Button> : <CancelButton />}
        <Button type="submit" variant={danger ? 'danger' : 'primary'} disabled={!ready} busy={request.isPending}>
          {submitLabel}
        </Button>
      </DialogFooter>
    </form>
  )
}
