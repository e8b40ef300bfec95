import type { ReactNode } from 'react'
import { Dialog, DialogBody } from './dialog.tsx'
import { ErrorNotice } from './error-notice.tsx'

interface ErrorDialogProps {
  title: string
  request: { error: Error | null; reset: () => void }
  onRetry?: () => void
}

/** For a button or a menu that has no room for a notice beside it. */
export function ErrorDialog({ title, request, onRetry }: ErrorDialogProps): ReactNode {
  if (!request.error) return null
  return (
    <Dialog title={title} onClose={request.reset}>
      <DialogBody>
        <ErrorNotice error={request.error} onRetry={onRetry} />
      </DialogBody>
    </Dialog>
  )
}
