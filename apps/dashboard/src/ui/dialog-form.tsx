import { type ReactNode, type SubmitEvent, useState } from 'react'
import { Button } from './button.tsx'
import { Checkbox } from './checkbox.tsx'
import { CancelButton, DialogBody, DialogFooter } from './dialog.tsx'
import { ErrorNotice } from './error-notice.tsx'

export interface DialogFormProps {
  submitLabel: string
  danger?: boolean
  /** A sentence that must be ticked before something that cannot be undone. A new sentence needs a new tick. */
  consent?: string | false
  /** False while the form is incomplete. */
  complete?: boolean
  request: { isPending: boolean; error: Error | null }
  onSubmit: () => void
  /** Puts a way back in the place of Cancel. */
  onBack?: () => void
  /** Where “Cancel” would be mistaken for the action itself. */
  cancelLabel?: string
  /** Opens with the focus on Cancel, rather than on the first control. */
  focusCancel?: boolean
  children?: ReactNode
}

export function DialogForm(props: DialogFormProps): ReactNode {
  const {
    submitLabel,
    consent,
    danger = Boolean(consent),
    complete = true,
    request,
    onSubmit,
    onBack,
    cancelLabel,
    focusCancel,
    children,
  } = props
  const [agreedTo, setAgreedTo] = useState<string>()
  const ready = complete && (!consent || agreedTo === consent)

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    if (ready && !request.isPending) onSubmit()
  }

  return (
    <form onSubmit={submit} className="flex min-h-0 flex-col">
      <DialogBody>{children}</DialogBody>
      <DialogFooter>
        {/* In the footer, so that a long form cannot scroll these out of sight. */}
        <div className="w-full space-y-3 pb-1 empty:hidden">
          <ErrorNotice error={request.error} />
          {consent && (
            <Checkbox
              label={consent}
              checked={agreedTo === consent}
              onChange={(agreed) => setAgreedTo(agreed ? consent : undefined)}
            />
          )}
        </div>
        {onBack ? <Button onClick={onBack}>Back</Button> : <CancelButton label={cancelLabel} autoFocus={focusCancel} />}
        <Button type="submit" variant={danger ? 'danger' : 'primary'} disabled={!ready} busy={request.isPending}>
          {submitLabel}
        </Button>
      </DialogFooter>
    </form>
  )
}
